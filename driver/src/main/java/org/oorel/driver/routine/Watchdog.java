package org.oorel.driver.routine;

import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.oorel.driver.session.SqlWork;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Stops an execution when its time is up or another thread cancels it. The backend's own timeout
 * would not do: it starts afresh with each statement, and on some backends binds the whole session.
 */
final class Watchdog implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Watchdog.class);
  private static final String CANCELLED_STATE = "57014";
  private static final Executor SHORTLY =
      CompletableFuture.delayedExecutor(250, TimeUnit.MILLISECONDS);

  private enum Verdict {
    FINISHED,
    CANCELLED,
    TIMED_OUT
  }

  private final CompletableFuture<Verdict> verdict = new CompletableFuture<>();
  private volatile @Nullable Statement inProgress;

  /** A timeout of 0 is none. */
  @SuppressWarnings("FutureReturnValueIgnored") // Neither stage can fail.
  Watchdog(int timeoutSeconds) {
    if (timeoutSeconds > 0) {
      verdict.completeOnTimeout(Verdict.TIMED_OUT, timeoutSeconds, TimeUnit.SECONDS);
    }
    verdict.thenAccept(
        reached -> {
          if (reached != Verdict.FINISHED) {
            SHORTLY.execute(this::interruptBackend);
          }
        });
  }

  void cancel() {
    verdict.complete(Verdict.CANCELLED);
  }

  void check() throws SQLException {
    if (verdict.isDone()) {
      throw verdict.join() == Verdict.TIMED_OUT
          ? new SQLTimeoutException("The statement has timed out.", CANCELLED_STATE)
          : new SQLException("The statement was cancelled.", CANCELLED_STATE);
    }
  }

  /** Runs work that a call of the statement's {@code cancel} would stop. */
  <T> T during(Statement statement, SqlWork<T> work) throws SQLException {
    inProgress = statement;
    try {
      check();
      return work.run();
    } catch (SQLException e) {
      check();
      throw e;
    } finally {
      inProgress = null;
    }
  }

  /**
   * Comes a moment after the verdict, since which no statement has begun. A backend ignores a
   * cancellation that overtakes its statement, and its driver may not send a second one.
   */
  private void interruptBackend() {
    Statement statement = inProgress;
    if (statement != null) {
      try {
        statement.cancel();
        SHORTLY.execute(this::interruptBackend);
      } catch (SQLException e) {
        LOG.debug("The backend's statement could not be cancelled", e);
      }
    }
  }

  @Override
  public void close() {
    verdict.complete(Verdict.FINISHED);
  }
}

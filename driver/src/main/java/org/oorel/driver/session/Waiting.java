package org.oorel.driver.session;

import java.sql.SQLException;
import java.util.concurrent.TimeUnit;
import org.oorel.driver.error.SqlExceptions;

/** Waiting for other connections, with an interruption reported as a cancelled statement. */
final class Waiting {
  /** The SQLSTATE of a wait that ran out. */
  static final String LOCK_NOT_AVAILABLE = "55P03";

  private static final String CANCELLED = "57014";
  private static final long POLL_MILLIS = 5;

  @FunctionalInterface
  interface Wait {
    void run() throws InterruptedException;
  }

  private Waiting() {}

  /** Tries an attempt again and again, and tells whether it succeeded within the time. */
  static boolean until(SqlWork<Boolean> attempt, long limitMillis) throws SQLException {
    long start = System.nanoTime();
    while (!attempt.run()) {
      if (System.nanoTime() - start >= TimeUnit.MILLISECONDS.toNanos(limitMillis)) {
        return false;
      }
      pause(POLL_MILLIS);
    }
    return true;
  }

  static void pause(long millis) throws SQLException {
    interruptibly(() -> Thread.sleep(millis));
  }

  static void interruptibly(Wait wait) throws SQLException {
    try {
      wait.run();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw SqlExceptions.of(
          CANCELLED, "The thread was interrupted while it waited for another connection.");
    }
  }
}

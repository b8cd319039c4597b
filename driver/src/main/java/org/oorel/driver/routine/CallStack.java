package org.oorel.driver.routine;

import java.sql.SQLException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.oorel.driver.error.SqlExceptions;
import org.oorel.driver.session.Session;
import org.oorel.driver.session.SqlWork;
import org.oorel.refusal.Problem;

/**
 * Limits the depth of calls. The application's thread may not have the stack for that many, and an
 * overflow inside the backend's driver could break the connection, so deep calls get a thread of
 * their own.
 */
final class CallStack implements AutoCloseable {
  private static final int MAX_DEPTH = 200;
  private static final int DEPTH_ON_CALLERS_THREAD = 12;

  /** For the deepest nesting that a routine may have, in every call. Only what is used is taken. */
  private static final long STACK_BYTES = 128L << 20;

  private final Session session;
  private @Nullable ExecutorService deepCalls;
  private int depth;

  CallStack(Session session) {
    this.session = session;
  }

  <T> T call(SqlWork<T> routine) throws SQLException {
    if (depth == MAX_DEPTH) {
      throw SqlExceptions.of(
          Problem.TOO_COMPLEX.sqlState(),
          "Calls are nested more than " + MAX_DEPTH + " deep. Does a recursion lack an end?");
    }
    boolean moves = depth++ == DEPTH_ON_CALLERS_THREAD;
    try {
      return moves ? session.delegate(deepCalls(), routine) : routine.run();
    } finally {
      depth--;
    }
  }

  boolean isEmpty() {
    return depth == 0;
  }

  private ExecutorService deepCalls() {
    if (deepCalls == null) {
      deepCalls =
          Executors.newSingleThreadExecutor(
              task -> new Thread(null, task, "oorel deep calls", STACK_BYTES));
    }
    return deepCalls;
  }

  @Override
  public void close() {
    if (deepCalls != null) {
      deepCalls.shutdown();
    }
  }
}

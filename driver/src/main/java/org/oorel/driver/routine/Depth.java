package org.oorel.driver.routine;

import java.sql.SQLException;
import org.oorel.driver.error.SqlExceptions;
import org.oorel.refusal.Problem;

/** Counts how deep the interpreter has recursed, to stop it well before the stack ends. */
final class Depth {
  private static final int MAX_CALLS = 200;

  /** Of steps and expressions, over all calls: each of those may nest deeply too. */
  private static final int MAX_NESTING = 2400;

  private int calls;
  private int nesting;

  void enterCall() throws SQLException {
    if (calls == MAX_CALLS) {
      throw SqlExceptions.of(
          Problem.TOO_COMPLEX.sqlState(),
          "Calls are nested more than " + MAX_CALLS + " deep. Does a recursion lack an end?");
    }
    calls++;
  }

  void leaveCall() {
    calls--;
  }

  boolean isInCall() {
    return calls > 0;
  }

  void enter() throws SQLException {
    if (nesting == MAX_NESTING) {
      throw exhausted();
    }
    nesting++;
  }

  void leave() {
    nesting--;
  }

  static SQLException exhausted() {
    return SqlExceptions.of(
        Problem.TOO_COMPLEX.sqlState(),
        "Calls, and the statements and expressions in them, are nested too deeply.");
  }
}

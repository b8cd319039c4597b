package org.oorel.driver.routine;

import java.sql.SQLException;

/** A compiled {@link Step}. */
@FunctionalInterface
interface Action {
  /** The next step follows. */
  int DONE = -1;

  /** The program ends, and its frame has the result. */
  int RETURNED = -2;

  /** Gives {@link #DONE}, {@link #RETURNED}, or the label of the block or loop to leave. */
  int runIn(Frame frame) throws SQLException;
}

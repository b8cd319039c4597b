package org.oorel.driver.routine;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import org.oorel.rewriter.plan.Plan;

/** Gathers generated keys from the backend statements that do the work of the user's DML. */
public interface KeyCollector {
  boolean wantsKeysOf(Plan.Write write);

  /** Prepares a wanted statement so that it returns the keys. */
  PreparedStatement prepare(Connection backend, String sql) throws SQLException;

  void collectFrom(Statement executed) throws SQLException;
}

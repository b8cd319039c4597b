package org.oorel.driver.statement;

import java.sql.PreparedStatement;
import java.sql.SQLException;

/** Prepares SQL on the backend, with the kind of cursor that the application asked for. */
@FunctionalInterface
public interface Preparer {
  PreparedStatement prepare(String sql, KeyRequest keys) throws SQLException;
}

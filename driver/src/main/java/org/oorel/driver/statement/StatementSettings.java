package org.oorel.driver.statement;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** Carries what the application has set on one backend statement over to its replacement. */
final class StatementSettings {
  private StatementSettings() {}

  /** Prepares a read-only query with the cursor and limits that another statement has. */
  static PreparedStatement prepareLike(Statement model, Connection backend, String sql)
      throws SQLException {
    PreparedStatement query =
        backend.prepareStatement(
            sql,
            model.getResultSetType(),
            ResultSet.CONCUR_READ_ONLY,
            model.getResultSetHoldability());
    try {
      copyLimits(model, query);
      return query;
    } catch (SQLException e) {
      try (query) {
        throw e;
      }
    }
  }

  /** Touches only what differs, since a backend may not support a setting that nobody has used. */
  static void copy(Statement from, Statement to) throws SQLException {
    copyLimits(from, to);
    if (to.getQueryTimeout() != from.getQueryTimeout()) {
      to.setQueryTimeout(from.getQueryTimeout());
    }
    if (to.isPoolable() != from.isPoolable()) {
      to.setPoolable(from.isPoolable());
    }
    if (from.isCloseOnCompletion()) {
      to.closeOnCompletion();
    }
  }

  private static void copyLimits(Statement from, Statement to) throws SQLException {
    // Before the row limit, because a backend may refuse a fetch size above it.
    if (to.getFetchSize() != from.getFetchSize()) {
      to.setFetchSize(from.getFetchSize());
    }
    if (to.getMaxRows() != from.getMaxRows()) {
      to.setMaxRows(from.getMaxRows());
    }
    if (to.getMaxFieldSize() != from.getMaxFieldSize()) {
      to.setMaxFieldSize(from.getMaxFieldSize());
    }
    if (to.getFetchDirection() != from.getFetchDirection()) {
      to.setFetchDirection(from.getFetchDirection());
    }
  }
}

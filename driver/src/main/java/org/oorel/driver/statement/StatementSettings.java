package org.oorel.driver.statement;

import java.sql.SQLException;
import java.sql.Statement;

/** Carries what the application has set on one backend statement over to its replacement. */
final class StatementSettings {
  private StatementSettings() {}

  /** Touches only what differs, since a backend may not support a setting that nobody has used. */
  static void copy(Statement from, Statement to) throws SQLException {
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
}

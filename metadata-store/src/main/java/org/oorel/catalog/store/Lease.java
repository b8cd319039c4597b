package org.oorel.catalog.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.UUID;
import org.oorel.catalog.HiddenNames;
import org.oorel.refusal.Problem;

/**
 * The DDL lock where DDL commits, and so would release a row lock: a committed row that names its
 * owner. It expires by the backend's clock, in case the owner dies. Use it in auto-commit mode.
 */
public final class Lease {
  static final String TABLE = HiddenNames.CATALOG_PREFIX + "lease";
  static final String DEFINITION =
      "id INTEGER PRIMARY KEY, owner VARCHAR(36), expires_at TIMESTAMP WITH TIME ZONE";

  private static final String EXPIRY = "expires_at = CURRENT_TIMESTAMP + INTERVAL '30' SECOND";

  private final Connection connection;
  private final String table;
  private final String owner = UUID.randomUUID().toString();

  Lease(Connection connection, String qualifiedTable) {
    this.connection = connection;
    this.table = qualifiedTable;
  }

  /** Takes the lease if it is free or has expired. */
  public boolean tryTake() throws SQLException {
    return update(
        "owner = ?, " + EXPIRY + " WHERE owner IS NULL OR expires_at < CURRENT_TIMESTAMP");
  }

  /** Extends the lease, and refuses to go on if it has passed to someone else. */
  public void renew() throws SQLException {
    if (!update(EXPIRY + " WHERE owner = ?")) {
      throw Problem.STALE_CATALOG.because(
          "This DDL took so long that another connection has taken over its lock. Try again.");
    }
  }

  public void release() throws SQLException {
    update("owner = NULL, expires_at = NULL WHERE owner = ?");
  }

  private boolean update(String change) throws SQLException {
    try (PreparedStatement statement =
        connection.prepareStatement("UPDATE " + table + " SET " + change)) {
      statement.setString(1, owner);
      return statement.executeUpdate() > 0;
    }
  }
}

package org.oorel.driver.error;

import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import org.oorel.catalog.Catalog;
import org.oorel.refusal.Refusal;

/** Makes every {@code SQLException} that the driver throws. */
public final class SqlExceptions {
  private SqlExceptions() {}

  public static SQLException from(Refusal refusal, String sql) {
    return of(refusal.problem().sqlState(), refusal.reason());
  }

  public static SQLException of(String sqlState, String message) {
    return new SQLException(message, sqlState);
  }

  public static SQLFeatureNotSupportedException notSupported(String message) {
    return new SQLFeatureNotSupportedException(message, "0A001");
  }

  public static SQLException translate(SQLException backendError, Catalog catalog) {
    return backendError;
  }
}

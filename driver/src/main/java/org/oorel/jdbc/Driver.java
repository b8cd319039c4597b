package org.oorel.jdbc;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.oorel.driver.connection.ConnectionRequest;
import org.oorel.driver.connection.OorelConnection;
import org.oorel.driver.error.SqlExceptions;
import org.oorel.driver.misuse.Misuse;

/**
 * The driver for {@code jdbc:oorel:} URLs. What follows that prefix is the backend's own URL
 * without its {@code jdbc:}, as in {@code jdbc:oorel:h2:mem:app}. The backend's driver must be on
 * the class path as well.
 */
public final class Driver implements java.sql.Driver {
  private static final int MAJOR_VERSION = 0;
  private static final int MINOR_VERSION = 1;

  static {
    try {
      DriverManager.registerDriver(new Driver());
    } catch (SQLException e) {
      throw new ExceptionInInitializerError(e);
    }
  }

  /** For {@link DriverManager}, pools and tools that load a driver by name. */
  public Driver() {}

  @Override
  public @Nullable Connection connect(String url, @Nullable Properties info) throws SQLException {
    return acceptsURL(url) ? OorelConnection.open(ConnectionRequest.parse(url, info)) : null;
  }

  @Override
  public boolean acceptsURL(@Nullable String url) throws SQLException {
    if (url == null) {
      throw Misuse.CANNOT_CONNECT.because("The URL is null.");
    }
    return url.startsWith(ConnectionRequest.URL_PREFIX);
  }

  /** Lists oorel's options, then those of the backend's driver if the URL names one. */
  @Override
  public DriverPropertyInfo[] getPropertyInfo(@Nullable String url, @Nullable Properties info)
      throws SQLException {
    String known = url != null && acceptsURL(url) ? url : ConnectionRequest.URL_PREFIX;
    return ConnectionRequest.parse(known, info).propertyInfo().toArray(DriverPropertyInfo[]::new);
  }

  @Override
  public int getMajorVersion() {
    return MAJOR_VERSION;
  }

  @Override
  public int getMinorVersion() {
    return MINOR_VERSION;
  }

  /** False, because compliance depends on the backend. */
  @Override
  public boolean jdbcCompliant() {
    return false;
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw SqlExceptions.notSupported("oorel logs through SLF4J, not java.util.logging.");
  }
}

package org.oorel.driver.testing;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Logger;

/** Stands between oorel and a real backend, and counts the statements that are executed. */
public final class CountingDriver implements Driver, AutoCloseable {
  private final String prefix = "jdbc:counting-" + UUID.randomUUID() + ":";
  private final AtomicInteger executions = new AtomicInteger();
  private final TestDatabase database;
  private final Connection connection;

  public CountingDriver(TestDatabase database) throws SQLException {
    this.database = database;
    DriverManager.registerDriver(this);
    Properties options = new Properties();
    options.setProperty("oorel.catalogCheckMillis", "3600000"); // No count may depend on the clock.
    this.connection =
        DriverManager.getConnection("jdbc:oorel:" + prefix.substring("jdbc:".length()), options);
  }

  /** The connection through oorel whose statements are counted. */
  public Connection connection() {
    return connection;
  }

  /** The statements since the last call. */
  public int takeCount() {
    return executions.getAndSet(0);
  }

  private <T> T counting(Class<T> type, Object target) {
    return type.cast(
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              if (method.getName().startsWith("execute")) {
                executions.incrementAndGet();
              }
              try {
                Object result = method.invoke(target, arguments);
                return Statement.class.isAssignableFrom(method.getReturnType())
                    ? counting(method.getReturnType(), result)
                    : result;
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            }));
  }

  @Override
  public Connection connect(String url, Properties properties) throws SQLException {
    return acceptsURL(url) ? counting(Connection.class, database.connectDirectly()) : null;
  }

  @Override
  public boolean acceptsURL(String url) {
    return url.startsWith(prefix);
  }

  @Override
  public DriverPropertyInfo[] getPropertyInfo(String url, Properties properties) {
    return new DriverPropertyInfo[0];
  }

  @Override
  public int getMajorVersion() {
    return 1;
  }

  @Override
  public int getMinorVersion() {
    return 0;
  }

  @Override
  public boolean jdbcCompliant() {
    return false;
  }

  @Override
  public Logger getParentLogger() {
    return Logger.getGlobal();
  }

  @Override
  public void close() throws SQLException {
    DriverManager.deregisterDriver(this);
    connection.close();
  }
}

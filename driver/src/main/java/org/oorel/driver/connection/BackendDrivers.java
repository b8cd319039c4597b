package org.oorel.driver.connection;

import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.oorel.driver.misuse.Misuse;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds the backend's driver. {@link DriverManager} is asked last, because it does not see drivers
 * that a GUI tool has loaded with a class loader of its own.
 */
final class BackendDrivers {
  private static final Logger LOG = LoggerFactory.getLogger(BackendDrivers.class);
  private static final Pattern SUBPROTOCOL = Pattern.compile("jdbc:([\\w-]+):");
  private static final Map<String, String> ARTIFACTS =
      Map.of("h2", "com.h2database:h2", "postgresql", "org.postgresql:postgresql");

  private BackendDrivers() {}

  static Connection connect(String url, Properties properties) throws SQLException {
    Optional<Driver> driver = find(url);
    Connection connection = driver.isPresent() ? driver.get().connect(url, properties) : null;
    if (connection == null) {
      throw notFound(url);
    }
    return connection;
  }

  static Optional<Driver> find(String url) throws SQLException {
    for (ClassLoader loader :
        Arrays.asList(
            BackendDrivers.class.getClassLoader(),
            Thread.currentThread().getContextClassLoader())) {
      Optional<Driver> found =
          firstAccepting(url, ServiceLoader.load(Driver.class, loader).iterator());
      if (found.isPresent()) {
        return found;
      }
    }
    return firstAccepting(url, DriverManager.drivers().iterator());
  }

  private static Optional<Driver> firstAccepting(String url, Iterator<Driver> drivers)
      throws SQLException {
    while (true) {
      try {
        if (!drivers.hasNext()) {
          return Optional.empty();
        }
        Driver driver = drivers.next();
        if (driver.acceptsURL(url)) {
          return Optional.of(driver);
        }
      } catch (ServiceConfigurationError e) {
        LOG.debug("Skipping a JDBC driver that does not load", e);
      }
    }
  }

  /** Quotes no more of the URL than its subprotocol, since the rest may hold a password. */
  private static SQLException notFound(String url) {
    Matcher subprotocol = SUBPROTOCOL.matcher(url);
    if (!subprotocol.lookingAt()) {
      return Misuse.CANNOT_CONNECT.because(
          "The URL names no backend. Write it as in jdbc:oorel:h2:mem:app.");
    }
    return Misuse.CANNOT_CONNECT.because(
        "No driver accepts the backend's URL %s... Check the URL, and that the jar of %s is on the"
            + " class path.",
        subprotocol.group(), ARTIFACTS.getOrDefault(subprotocol.group(1), "its driver"));
  }
}

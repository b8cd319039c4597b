package org.oorel.driver.testing;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Lends out empty databases. Creating one is slow, so each is emptied and lent again, and is
 * dropped when the JVM ends.
 */
final class PostgresqlServer {
  static final String URL_VARIABLE = "OOREL_TEST_POSTGRESQL_URL";

  private static final String SERVER_URL = System.getenv().getOrDefault(URL_VARIABLE, "");
  private static final Queue<String> SPARE_URLS = new ConcurrentLinkedQueue<>();

  private PostgresqlServer() {}

  static boolean isConfigured() {
    return !SERVER_URL.isBlank();
  }

  /** The URL of an empty database. */
  static String borrow() throws SQLException {
    String spare = SPARE_URLS.poll();
    return spare == null ? create() : spare;
  }

  static void giveBack(String url) throws SQLException {
    try (Connection connection = DriverManager.getConnection(url)) {
      Sql.execute(
          connection,
          """
          SET lock_timeout = '30s';
          DO $$
          DECLARE doomed name;
          BEGIN
            FOR doomed IN SELECT nspname FROM pg_namespace
                WHERE nspname !~ '^pg_' AND nspname <> 'information_schema' LOOP
              EXECUTE format('DROP SCHEMA %I CASCADE', doomed);
            END LOOP;
          END $$;
          CREATE SCHEMA public;
          GRANT USAGE ON SCHEMA public TO PUBLIC
          """);
    }
    SPARE_URLS.add(url);
  }

  private static String create() throws SQLException {
    String name = "oorel_test_" + UUID.randomUUID().toString().replace("-", "");
    administer(
        "CREATE DATABASE " + name, "ALTER DATABASE " + name + " SET synchronous_commit = off");
    Runtime.getRuntime().addShutdownHook(new Thread(() -> drop(name)));
    return SERVER_URL.replaceFirst("(//[^/?]*)/?[^?]*", "$1/" + name);
  }

  private static void drop(String name) {
    try {
      administer("DROP DATABASE " + name + " WITH (FORCE)");
    } catch (SQLException e) {
      throw new IllegalStateException("The test database " + name + " is left behind", e);
    }
  }

  private static void administer(String... statements) throws SQLException {
    try (Connection connection = DriverManager.getConnection(SERVER_URL)) {
      Sql.execute(connection, statements);
    }
  }
}

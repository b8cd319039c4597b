package org.oorel.driver.session;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The driver's own small statements. */
final class Queries {
  private Queries() {}

  static void execute(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  static void executeAll(Connection connection, List<String> statements) throws SQLException {
    for (String sql : statements) {
      execute(connection, sql);
    }
  }

  /** The first column of each row. */
  static List<String> strings(Connection connection, String query, String... parameters)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(query)) {
      for (int i = 0; i < parameters.length; i++) {
        statement.setString(i + 1, parameters[i]);
      }
      try (ResultSet result = statement.executeQuery()) {
        List<String> values = new ArrayList<>();
        while (result.next()) {
          values.add(result.getString(1));
        }
        return values;
      }
    }
  }

  static boolean hasRow(Connection connection, String query, String... parameters)
      throws SQLException {
    return !strings(connection, query, parameters).isEmpty();
  }

  /** Whether an error's SQLSTATE starts with one of these classes or whole states. */
  static boolean hasState(SQLException error, String... prefixes) {
    String state = Objects.requireNonNullElse(error.getSQLState(), "");
    return List.of(prefixes).stream().anyMatch(state::startsWith);
  }
}

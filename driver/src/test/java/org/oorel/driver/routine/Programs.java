package org.oorel.driver.routine;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** Reads what programs write. */
final class Programs {
  private Programs() {}

  static List<String> outputOf(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
      return outputOf(statement);
    }
  }

  static List<String> outputOf(Statement statement) throws SQLException {
    List<String> lines = new ArrayList<>();
    for (SQLWarning line = statement.getWarnings(); line != null; line = line.getNextWarning()) {
      assertThat(line.getSQLState()).isEqualTo("01000");
      lines.add(line.getMessage());
    }
    return lines;
  }
}

package org.oorel.driver.routine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oorel.driver.testing.Sql;

class ReadOnlyDatabaseTest {
  @Test
  void callsAreStagedWithoutWritingToIt(@TempDir Path directory) throws SQLException {
    String url = "jdbc:oorel:h2:" + directory.resolve("marks") + ";oorel.dialect=oracle";
    try (Connection writer = DriverManager.getConnection(url)) {
      Sql.execute(
          writer,
          "CREATE TABLE marks (n NUMBER)",
          "INSERT INTO marks VALUES (7)",
          "CREATE FUNCTION same(n NUMBER) RETURN NUMBER IS BEGIN LOOP RETURN n; END LOOP; END;");
    }
    try (Connection reader = DriverManager.getConnection(url + ";ACCESS_MODE_DATA=r")) {
      assertThat(Sql.rows(reader, "SELECT same(n) FROM marks WHERE same(n + 1) = 8"))
          .containsExactly("7");
    }
  }
}

package org.oorel.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResultPrinterTest {
  private final StringWriter out = new StringWriter();
  private final ResultPrinter printer = new ResultPrinter(new PrintWriter(out));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "CAST(100 AS DECFLOAT)|100", "CAST(1e-7 AS DOUBLE)|0.0000001",
            "CAST(1.5 AS DECIMAL(5,2))|1.50",
        "CAST('NaN' AS DOUBLE)|NaN", "'1E+2'|1E+2", "CAST(NULL AS INT)|NULL"
      })
  void printsValues(String expression, String expected) throws SQLException {
    assertThat(print("SELECT " + expression + " AS v")).endsWith(expected, "(1 row)", "");
  }

  @Test
  void emptyResultKeepsItsHeading() throws SQLException {
    assertThat(print("SELECT 1 AS id, 'a' AS name WHERE FALSE"))
        .containsExactly("ID | NAME", "---+-----", "(0 rows)", "");
  }

  @ParameterizedTest
  @CsvSource({
    "insert into t,1,1 row affected",
    "UPDATE t,2,2 rows affected",
    "DELETE FROM t,0,0 rows affected",
    "DROP TABLE t,0,OK",
    "BEGIN,-1,OK"
  })
  void printsUpdateCounts(String sql, int count, String expected) {
    printer.printUpdateCount(sql, count);
    assertThat(out.toString().lines()).containsExactly(expected);
  }

  private List<String> print(String query) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:h2:mem:");
        Statement statement = connection.createStatement()) {
      printer.printRows(statement.executeQuery(query));
    }
    return out.toString().lines().toList();
  }
}

package org.oorel.driver.scalars;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.oorel.driver.scalars.Example.Operand;
import org.oorel.driver.testing.OnEachBackend;
import org.oorel.driver.testing.Sql;
import org.oorel.driver.testing.TestDatabase;

/** Runs the tables of {@link Example examples}, which hold for every backend alike. */
class ExpressionsTest {
  private final List<String> failures = new ArrayList<>();
  private final Map<Operand, String> columns = new HashMap<>();
  private Connection connection;

  @OnEachBackend
  void oracleNumbers(TestDatabase database) throws Exception {
    check(database, "oracle", "oracle-numbers.txt");
  }

  @OnEachBackend
  void oracleText(TestDatabase database) throws Exception {
    check(database, "oracle", "oracle-text.txt");
  }

  @OnEachBackend
  void oracleDates(TestDatabase database) throws Exception {
    check(database, "oracle", "oracle-dates.txt");
  }

  @OnEachBackend
  void informix(TestDatabase database) throws Exception {
    check(database, "informix", "informix.txt");
  }

  @OnEachBackend
  void standard(TestDatabase database) throws Exception {
    check(database, "standard", "standard.txt");
  }

  private void check(TestDatabase database, String dialect, String file)
      throws IOException, SQLException {
    List<Example> examples = Example.load(file);
    connection = database.connect("oorel.dialect=" + dialect);
    store(examples.stream().flatMap(example -> example.operands().stream()).distinct().toList());
    for (Example example : examples) {
      List<Operand> operands = example.operands();
      run(example, index -> operands.get(index).literal(), List.of());
      if (!operands.isEmpty()) {
        run(example, index -> columns.get(operands.get(index)), List.of());
      }
      if (!operands.isEmpty() && example.takesParameters()) {
        run(example, index -> "?", operands);
      }
    }
    assertThat(examples).isNotEmpty();
    assertThat(String.join("\n", failures)).isEmpty();
  }

  /** Makes a table whose one row has a column for each operand. */
  private void store(List<Operand> operands) throws SQLException {
    operands.forEach(operand -> columns.put(operand, "c" + columns.size()));
    String definitions =
        operands.stream()
            .map(operand -> columns.get(operand) + " " + operand.columnType())
            .collect(Collectors.joining(", "));
    String values = operands.stream().map(Operand::literal).collect(Collectors.joining(", "));
    Sql.execute(
        connection,
        "CREATE TABLE operands (" + definitions + ")",
        "INSERT INTO operands VALUES (" + values + ")");
  }

  private void run(Example example, IntFunction<String> spelling, List<Operand> parameters) {
    String query = "SELECT " + example.expression(spelling) + " FROM operands";
    String outcome = outcome(query, parameters);
    if (!example.accepts(outcome)) {
      failures.add(
          "%s => %s, but %s gave %s"
              .formatted(example.template(), example.expected(), query, outcome));
    }
  }

  private String outcome(String query, List<Operand> parameters) {
    try (PreparedStatement statement = connection.prepareStatement(query)) {
      for (int i = 0; i < parameters.size(); i++) {
        statement.setObject(i + 1, parameters.get(i).value());
      }
      try (ResultSet result = statement.executeQuery()) {
        return result.next() ? describe(result) : "no row";
      }
    } catch (SQLException e) {
      return "error " + e.getSQLState() + " " + e.getMessage();
    }
  }

  private static String describe(ResultSet result) throws SQLException {
    Object value = result.getObject(1);
    if (value instanceof Number) {
      return new BigDecimal(value.toString()).stripTrailingZeros().toPlainString();
    }
    if (value == null || value instanceof Boolean) {
      return String.valueOf(value).toUpperCase(Locale.ROOT);
    }
    return value instanceof java.util.Date ? result.getString(1) : "'" + result.getString(1) + "'";
  }
}

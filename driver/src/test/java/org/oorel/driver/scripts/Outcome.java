package org.oorel.driver.scripts;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.oorel.driver.scripts.Step.Condition;
import org.oorel.driver.testing.Sql;

/** What a statement did. */
final class Outcome {
  private static final String PROGRAM_OUTPUT = "01000";

  private final List<String> output = new ArrayList<>();
  private final List<Condition> warnings = new ArrayList<>();
  private Optional<List<String>> rows = Optional.empty();
  private Optional<Condition> refusal = Optional.empty();
  private String labels = "";
  private long count = -1;

  private Outcome() {}

  static Outcome of(Connection connection, String sql, boolean prepared) {
    Outcome outcome = new Outcome();
    try (Statement statement =
        prepared ? connection.prepareStatement(sql) : connection.createStatement()) {
      try {
        outcome.readResult(
            statement,
            prepared ? ((PreparedStatement) statement).execute() : statement.execute(sql));
      } finally {
        outcome.readWarnings(statement);
      }
    } catch (SQLException e) {
      outcome.refusal = Optional.of(conditionOf(e));
    }
    return outcome;
  }

  /** The first way in which this is not what the step expects. */
  Optional<String> departureFrom(Step step) {
    if (!meets(refusal.stream().toList(), step.refusal().stream().toList())) {
      return contrast("refusal", step.refusal(), refusal);
    }
    Optional<List<String>> expectedRows = step.rows().map(all -> arranged(all, step));
    Optional<List<String>> actualRows = rows.map(all -> arranged(all, step));
    if (!expectedRows.equals(actualRows)) {
      return contrast("rows", expectedRows, actualRows);
    }
    // Backends fold unquoted names to different cases.
    if (!step.labels().orElse(labels).equalsIgnoreCase(labels)) {
      return contrast("labels", step.labels(), labels);
    }
    if (step.count().orElse(count) != count) {
      return contrast("count", step.count().getAsLong(), count);
    }
    if (!step.output().equals(output)) {
      return contrast("output", step.output(), output);
    }
    return meets(warnings, step.warnings())
        ? Optional.empty()
        : contrast("warnings", step.warnings(), warnings);
  }

  private void readResult(Statement statement, boolean hasRows) throws SQLException {
    if (!hasRows) {
      count = statement.getUpdateCount();
      return;
    }
    ResultSet result = statement.getResultSet();
    ResultSetMetaData columns = result.getMetaData();
    StringJoiner heading = new StringJoiner(" | ");
    for (int column = 1; column <= columns.getColumnCount(); column++) {
      heading.add(columns.getColumnLabel(column));
    }
    labels = heading.toString();
    rows = Optional.of(Sql.rows(result));
  }

  private void readWarnings(Statement statement) throws SQLException {
    for (SQLWarning each = statement.getWarnings(); each != null; each = each.getNextWarning()) {
      if (PROGRAM_OUTPUT.equals(each.getSQLState())) {
        output.add(each.getMessage());
      } else if (String.valueOf(each.getSQLState()).startsWith("01")) {
        // PostgreSQL's notices arrive this way too, in other classes, and are no warnings.
        warnings.add(conditionOf(each));
      }
    }
  }

  private static Condition conditionOf(SQLException e) {
    return new Condition(String.valueOf(e.getSQLState()), String.valueOf(e.getMessage()));
  }

  private static boolean meets(List<Condition> actual, List<Condition> expected) {
    return actual.size() == expected.size()
        && IntStream.range(0, actual.size()).allMatch(i -> expected.get(i).isMetBy(actual.get(i)));
  }

  private static List<String> arranged(List<String> rows, Step step) {
    return step.ordered() ? rows : rows.stream().sorted().toList();
  }

  private static Optional<String> contrast(String what, Object expected, Object actual) {
    return Optional.of(
        "  expected %s: %s\n  but got: %s".formatted(what, shown(expected), shown(actual)));
  }

  private static String shown(Object value) {
    return value instanceof Optional<?> optional
        ? optional.map(Object::toString).orElse("none")
        : value.toString();
  }
}

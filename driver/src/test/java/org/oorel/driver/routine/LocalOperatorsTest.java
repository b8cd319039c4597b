package org.oorel.driver.routine;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import org.oorel.driver.testing.OnEachBackend;
import org.oorel.driver.testing.Sql;
import org.oorel.driver.testing.TestDatabase;

/** Holds what the interpreter computes against what the backend does for the same expression. */
class LocalOperatorsTest {
  private static final List<String> NUMBERS =
      List.of(
          "NULL",
          "0",
          "1",
          "-1",
          "2",
          "3",
          "7",
          "-7.5",
          "0.5",
          "-0.25",
          "2.5",
          "100",
          "99999.995",
          "2147483647",
          "0.0000000000000000000000000000000000000003",
          "1234567890123456789012345678901234567890");

  private static final List<String> ORACLE_EXPRESSIONS =
      List.of(
          "a + b",
          "a - b",
          "a * b",
          "a / b",
          "a / b * b + a",
          "-a",
          "ABS(a)",
          "MOD(a, b)",
          "FLOOR(a)",
          "CEIL(a)",
          "ROUND(a)",
          "ROUND(a * b, 2)",
          "TRUNC(a, -1)",
          "NVL(a, b)",
          "NULLIF(a, b)",
          "CAST(a AS NUMBER(7,2))",
          "a || b",
          "a * b || ''",
          "CASE WHEN a < b THEN 1 WHEN a = b THEN 2 WHEN a <> b THEN 3 END",
          "CASE WHEN a >= b OR NOT (a <= 1 AND b > 1) THEN 1 ELSE 0 END",
          "CASE WHEN a IN (1, b) THEN 1 WHEN a NOT IN (1, b) THEN 2 END",
          "CASE WHEN a || '' = b || '' THEN 1 WHEN a || b IS NOT NULL THEN 2 END");

  private static final List<String> INTEGERS =
      List.of("NULL", "0", "1", "-1", "2", "-7", "46341", "2147483647", "-2147483648");

  private static final List<String> STANDARD_EXPRESSIONS =
      List.of(
          "a + b",
          "a - b",
          "a * b",
          "a / b",
          "-a",
          "ABS(a)",
          "COALESCE(a, b)",
          "a * 0.5",
          "CAST(a AS SMALLINT)",
          "CAST(a AS BIGINT) * b");

  @OnEachBackend
  void agreeWithTheBackendOnOraclesNumbers(TestDatabase database) throws SQLException {
    Connection connection = database.connect("oorel.dialect=oracle", "oorel.inline=false");
    for (String expression : ORACLE_EXPRESSIONS) {
      Sql.execute(
          connection,
          "CREATE OR REPLACE FUNCTION f(a NUMBER, b NUMBER) RETURN VARCHAR2 IS BEGIN RETURN %s; END;"
              .formatted(expression));
      compare(connection, "TO_CHAR(" + expression + ")", "NUMBER", NUMBERS);
    }
  }

  @OnEachBackend
  void agreeWithTheBackendOnIntegers(TestDatabase database) throws SQLException {
    Connection connection = database.connect("oorel.dialect=standard", "oorel.inline=false");
    for (String expression : STANDARD_EXPRESSIONS) {
      Sql.execute(
          connection,
          "CREATE FUNCTION f(a INTEGER, b INTEGER) RETURNS BIGINT RETURN " + expression);
      compare(connection, "CAST(" + expression + " AS BIGINT)", "INTEGER", INTEGERS);
      Sql.execute(connection, "DROP FUNCTION f");
    }
  }

  private static void compare(
      Connection connection, String expression, String type, List<String> values)
      throws SQLException {
    String operands = "CAST(? AS %1$s) AS a, CAST(? AS %1$s) AS b".formatted(type);
    try (PreparedStatement local =
            connection.prepareStatement(
                "SELECT f(CAST(? AS %1$s), CAST(? AS %1$s))".formatted(type));
        PreparedStatement remote =
            connection.prepareStatement(
                "SELECT %s FROM (SELECT %s) t".formatted(expression, operands))) {
      for (String a : values) {
        for (String b : values) {
          assertThat(outcome(local, a, b))
              .as("%s for %s and %s", expression, a, b)
              .isEqualTo(outcome(remote, a, b));
        }
      }
    }
  }

  /** The value, or the error as a handler would see it. */
  private static String outcome(PreparedStatement query, String a, String b) {
    try {
      query.setBigDecimal(1, a.equals("NULL") ? null : new BigDecimal(a));
      query.setBigDecimal(2, b.equals("NULL") ? null : new BigDecimal(b));
      return Sql.rows(query.executeQuery()).get(0);
    } catch (SQLException e) {
      assertThat(e.getSQLState()).as(e.getMessage()).startsWith("22");
      return "SQLCODE " + Fault.of(e).condition().code();
    }
  }
}

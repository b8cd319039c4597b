package org.oorel.driver.error;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransactionRollbackException;
import org.junit.jupiter.api.Test;
import org.oorel.catalog.Catalog;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.backend.RaisedError;

class SqlExceptionsTest {
  @Test
  void aRefusalHasTheClassOfItsState() {
    assertThat(classOf(Problem.UNKNOWN_COLUMN)).isEqualTo(SQLSyntaxErrorException.class);
    assertThat(classOf(Problem.INVALID_DATE)).isEqualTo(SQLDataException.class);
    assertThat(classOf(Problem.STALE_CATALOG)).isEqualTo(SQLTransactionRollbackException.class);
    assertThat(classOf(Problem.NOT_SUPPORTED)).isEqualTo(SQLFeatureNotSupportedException.class);
    assertThat(classOf(Problem.TOO_LONG)).isEqualTo(SQLException.class);
    assertThat(SqlExceptions.notSupported("No.").getSQLState()).isEqualTo("0A001");
  }

  @Test
  void aRefusalSaysWhere() {
    assertThat(messageAt("x", 0)).isEqualTo("line 1, column 1: No.");
    assertThat(messageAt("a\r\nb\n  x", 7)).isEqualTo("line 3, column 3: No.");
    assertThat(messageAt("'🚢' x", 5)).isEqualTo("line 1, column 5: No.");
    assertThat(messageAt("ab", 9)).isEqualTo("line 1, column 3: No.");
    assertThat(SqlExceptions.from(Problem.SYNTAX.because("No."), "x").getMessage())
        .isEqualTo("No.");
  }

  @Test
  void anErrorThatShowsNothingStaysTheBackendsOwn() {
    SQLException error = new SQLException("ERROR: division by zero", "22012");

    assertThat((Throwable) SqlExceptions.translate(error, Catalog.EMPTY)).isSameAs(error);
  }

  @Test
  void stateCodeAndClassSurviveTranslation() {
    SQLException error =
        new SQLTimeoutException(
            "Timeout on OOREL$9; SQL statement:\nSELECT 1 [50200-252]", "HYT00", 50200);

    SQLException translated = SqlExceptions.translate(error, Catalog.EMPTY);

    assertThat((Throwable) translated)
        .isInstanceOf(SQLTimeoutException.class)
        .hasMessage("Timeout on (internal name)")
        .hasNoCause();
    assertThat(translated.getSQLState()).isEqualTo("HYT00");
    assertThat(translated.getErrorCode()).isEqualTo(50200);
  }

  @Test
  void anErrorThatTheStatementCouldHaveRaisedIsNotTheOneThatItDid() {
    String echo = "SELECT 1 / 0, CAST('" + new RaisedError("0D000", "No.").encode() + "' AS INT)";
    SQLException error =
        new SQLException("Division by zero; SQL statement:\n" + echo + " [22012-252]", "22012");

    assertThat(SqlExceptions.translate(error, Catalog.EMPTY).getSQLState()).isEqualTo("22012");
  }

  private static Class<?> classOf(Problem problem) {
    return SqlExceptions.from(problem.because("No."), "").getClass();
  }

  private static String messageAt(String sql, int offset) {
    return SqlExceptions.from(Problem.SYNTAX.at(offset, "No."), sql).getMessage();
  }
}

package org.oorel.driver.statement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.oorel.driver.testing.Sql.assertRefused;

import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.BeforeEach;
import org.oorel.catalog.HiddenNames;
import org.oorel.driver.testing.OnEachBackend;
import org.oorel.driver.testing.Product;
import org.oorel.driver.testing.Sql;
import org.oorel.driver.testing.TestDatabase;

class StatementTest {
  private TestDatabase database;
  private Connection connection;
  private Statement statement;

  @BeforeEach
  void createSchema(TestDatabase database) throws SQLException {
    this.database = database;
    this.connection = database.connection();
    this.statement = connection.createStatement();
    database.execute(
        "CREATE TYPE tool_t AS OBJECT (id NUMBER, name VARCHAR2(20)) NOT FINAL",
        "CREATE TABLE tools OF tool_t (id PRIMARY KEY)",
        "INSERT INTO tools VALUES (1, 'awl'), (2, 'adze'), (3, 'axe')");
  }

  @OnEachBackend
  void eachKindOfStatementHasOneResult() throws SQLException {
    assertThat(statement.execute("SELECT * FROM tools")).isTrue();
    ResultSet rows = statement.getResultSet();
    assertThat(statement.getResultSet()).isSameAs(rows);
    assertThat(rows.getStatement()).isSameAs(statement);
    assertThat(statement.getUpdateCount()).isEqualTo(-1);

    assertThat(statement.execute("CREATE TYPE saw_t UNDER tool_t (teeth NUMBER)")).isFalse();
    assertThat(rows.isClosed()).isTrue();
    assertThat(statement.getResultSet()).isNull();
    assertThat(statement.getUpdateCount()).isZero();
    assertThat(statement.getMoreResults()).isFalse();
    assertThat(statement.getUpdateCount()).isEqualTo(-1);

    assertThat(statement.executeLargeUpdate("DELETE FROM tools WHERE id > 1")).isEqualTo(2);
    assertThat(statement.getMoreResults()).isFalse();
    assertThat(statement.getUpdateCount()).isEqualTo(-1);
  }

  @OnEachBackend
  void theWrongMethodFailsBeforeAnythingRuns() throws SQLException {
    assertRefused("07005", () -> statement.executeQuery("DELETE FROM tools"));
    assertRefused("07005", () -> statement.executeQuery("DROP TABLE tools"));
    assertRefused("07003", () -> statement.executeUpdate("SELECT * FROM tools"));
    assertRefused("07001", () -> statement.execute("DELETE FROM tools WHERE id = ?"));
    assertRefused("07005", () -> connection.prepareStatement("DELETE FROM tools").executeQuery());
    assertRefused(
        "55000", () -> connection.prepareStatement("SELECT 1").execute("DELETE FROM tools"));
    statement.close();
    assertRefused("55000", () -> statement.execute("DROP TABLE tools"));
    assertThat(database.rows("SELECT COUNT(*) FROM tools")).containsExactly("3");
  }

  @OnEachBackend
  void settingsApplyToRewrittenQueries() throws SQLException {
    Statement scrolling =
        connection.createStatement(ResultSet.TYPE_SCROLL_INSENSITIVE, ResultSet.CONCUR_READ_ONLY);
    scrolling.setMaxRows(2);
    ResultSet rows = scrolling.executeQuery("SELECT VALUE(t) AS tool FROM tools t ORDER BY id");
    assertThat(rows.last()).isTrue();
    assertThat(rows.getRow()).isEqualTo(2);
    assertThat(rows.previous()).isTrue();
    assertThat(rows.getString("TOOL")).isEqualTo("TOOL_T(1, 'awl')");
  }

  @OnEachBackend(Product.POSTGRESQL)
  void aTimeoutStopsARewrittenQuery() throws SQLException {
    statement.setQueryTimeout(1);
    assertRefused(
        "57014", () -> statement.executeQuery("SELECT pg_sleep(20), VALUE(t) FROM tools t"));
  }

  @OnEachBackend
  void anUpdatableCursorBecomesReadOnlyWithAWarning() throws SQLException {
    Statement updating =
        connection.createStatement(ResultSet.TYPE_FORWARD_ONLY, ResultSet.CONCUR_UPDATABLE);
    ResultSet rows = updating.executeQuery("SELECT * FROM tools");
    rows.next();
    assertThat(rows.getConcurrency()).isEqualTo(ResultSet.CONCUR_READ_ONLY);
    assertThat(updating.getWarnings().getMessage()).contains("read-only");
    assertRefused("0A001", () -> rows.updateString("name", "pick"));
  }

  @OnEachBackend
  void aPlansWarningsLastUntilTheNextExecution() throws SQLException {
    statement.execute("CREATE TABLE spares OF tool_t TABLESPACE attic");
    assertThat(statement.getWarnings().getSQLState()).isEqualTo("01S00");
    statement.execute("SELECT 1");
    assertThat((Throwable) statement.getWarnings()).isNull();
  }

  @OnEachBackend
  void nativeSqlShowsWhatTheBackendWouldRun() throws SQLException {
    String query =
        connection.nativeSQL(
            "SELECT t.name FROM tools t WHERE VALUE(t) IS OF (tool_t) AND t.id = 3");
    assertThat(Sql.rows(database.connectDirectly(), query)).containsExactly("axe");
    assertThat(connection.nativeSQL("CREATE TABLE spares OF tool_t")).contains("CREATE TABLE");
    assertThat(connection.getMetaData().getTables(null, null, database.fold("spares"), null).next())
        .isFalse();
  }

  @OnEachBackend
  void aBatchMayDependOnItsOwnDdl() throws SQLException {
    statement.addBatch("CREATE TABLE sheds (id INTEGER)");
    statement.addBatch("INSERT INTO sheds VALUES (7), (8)");
    statement.addBatch("CREATE TYPE saw_t UNDER tool_t (teeth NUMBER)");
    statement.addBatch("INSERT INTO tools SELECT saw_t(s.id, 'saw', 40) FROM sheds s");
    statement.addBatch("DELETE FROM tools WHERE id < 8");
    assertThat(statement.executeBatch()).containsExactly(0, 2, 0, 2, 4);
    assertThat(statement.executeLargeBatch()).isEmpty();
    assertThat(database.rows("SELECT VALUE(t) FROM tools t"))
        .containsExactly("SAW_T(8, 'saw', 40)");
  }

  @OnEachBackend
  void aBatchReportsHowFarItCame() throws SQLException {
    statement.addBatch("DELETE FROM tools WHERE id = 1");
    statement.addBatch("DELETE FROM tools t WHERE VALUE(t) IS OF (no_such_t)");
    statement.addBatch("DELETE FROM tools");
    BatchUpdateException failure =
        catchThrowableOfType(BatchUpdateException.class, statement::executeBatch);
    assertThat(failure.getUpdateCounts()).containsExactly(1);
    assertThat(failure.getSQLState()).startsWith("42");
    assertThat(database.rows("SELECT COUNT(*) FROM tools")).containsExactly("2");
  }

  @OnEachBackend
  void aBackendErrorInABatchDoesNotShowStorage() throws SQLException {
    statement.addBatch("INSERT INTO tools VALUES (1, 'twin')");
    assertRefused("23505", statement::executeBatch)
        .isInstanceOf(BatchUpdateException.class)
        .message()
        .doesNotContainIgnoringCase(HiddenNames.PREFIX);
  }
}

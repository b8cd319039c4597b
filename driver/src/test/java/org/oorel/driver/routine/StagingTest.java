package org.oorel.driver.routine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oorel.driver.testing.Sql.assertRefused;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.h2.jdbc.JdbcConnection;
import org.junit.jupiter.api.BeforeEach;
import org.oorel.driver.testing.OnEachBackend;
import org.oorel.driver.testing.Product;
import org.oorel.driver.testing.Sql;
import org.oorel.driver.testing.TestDatabase;
import org.oorel.rewriter.plan.StageTable;
import org.postgresql.jdbc.PgConnection;

class StagingTest {
  private static final String ABOVE = "SELECT n FROM marks WHERE triangle(n) > ? ORDER BY n";

  private TestDatabase database;
  private Connection connection;

  @BeforeEach
  void createFunction(TestDatabase database) throws SQLException {
    this.database = database;
    connection = database.connect("oorel.dialect=oracle");
    Sql.execute(
        connection,
        "CREATE TABLE marks (n NUMBER)",
        "BEGIN FOR i IN 1..4 LOOP INSERT INTO marks VALUES (i); END LOOP; END;",
        """
        CREATE FUNCTION triangle(n NUMBER) RETURN NUMBER IS
          total NUMBER := 0;
        BEGIN
          IF n < 0 THEN RAISE_APPLICATION_ERROR(-20002, 'Negative "' || n || '".'); END IF;
          FOR i IN 1..LEAST(n, 4) LOOP total := total + i; END LOOP;
          RETURN total;
        END;
        """,
        """
        CREATE FUNCTION same(n NUMBER) RETURN NUMBER IS
        BEGIN
          LOOP RETURN n; END LOOP;
        END;
        """);
  }

  private ResultSet above(int least) throws SQLException {
    PreparedStatement query = connection.prepareStatement(ABOVE);
    query.setInt(1, least);
    return query.executeQuery();
  }

  private void addMarksUpTo(int last) throws SQLException {
    Sql.execute(
        connection,
        "BEGIN FOR i IN 5..%s LOOP INSERT INTO marks VALUES (i); END LOOP; END;".formatted(last));
  }

  /** Asks the backend's own connection, the only one that can see the table. */
  private List<String> stagedRows() throws SQLException {
    Connection backend =
        database.product() == Product.H2
            ? connection.unwrap(JdbcConnection.class)
            : connection.unwrap(PgConnection.class);
    return Sql.rows(backend, "SELECT * FROM \"" + StageTable.NAME + "\"");
  }

  @OnEachBackend
  void stagingDoesNotCommitAndWorksAgainAfterARollback() throws SQLException {
    connection.setAutoCommit(false);
    Sql.execute(connection, "INSERT INTO marks VALUES (5)");
    assertThat(Sql.rows(above(6))).containsExactly("4", "5");
    connection.rollback();
    assertThat(Sql.rows(above(6))).containsExactly("4");
  }

  @OnEachBackend
  void twoResultsCanBeOpenAtOnceAndLeaveNoRowsBehind() throws SQLException {
    connection.setAutoCommit(false);
    PreparedStatement streaming = connection.prepareStatement(ABOVE);
    streaming.setFetchSize(1);
    streaming.setInt(1, 0);
    ResultSet first = streaming.executeQuery();
    assertThat(first.next()).isTrue();
    assertThat(Sql.rows(above(3))).containsExactly("3", "4");
    assertThat(Sql.rows(first)).containsExactly("2", "3", "4");
    connection.commit();
    assertThat(stagedRows()).isEmpty();
  }

  @OnEachBackend
  void noWayOfEndingAStatementLeavesRowsBehind() throws SQLException {
    Statement statement = connection.createStatement();
    String query = ABOVE.replace("?", "0");
    ResultSet replaced = statement.executeQuery(query);
    statement.executeQuery("SELECT 1 FROM dual");
    assertThat(replaced.isClosed()).isTrue();
    assertThat(statement.executeUpdate("UPDATE marks SET n = -n WHERE triangle(n) = 1")).isOne();
    assertRefused("45000", () -> statement.executeQuery(query));
    statement.executeQuery("SELECT same(n) FROM marks");
    statement.close();
    assertThat(stagedRows()).isEmpty();
  }

  @OnEachBackend
  void theStatementsSettingsApply() throws SQLException {
    Statement statement =
        connection.createStatement(ResultSet.TYPE_SCROLL_INSENSITIVE, ResultSet.CONCUR_READ_ONLY);
    statement.setMaxRows(3);
    statement.closeOnCompletion();
    ResultSet rows = statement.executeQuery("SELECT triangle(n) FROM marks ORDER BY n");
    assertThat(rows.last()).isTrue();
    assertThat(rows.getInt(1)).isEqualTo(6);
    assertThat(rows.getStatement()).isSameAs(statement);
    rows.close();
    assertThat(statement.isClosed()).isTrue();
  }

  @OnEachBackend
  void aFetchSizeDoesNotCutTheResultShortInAutoCommitMode() throws SQLException {
    addMarksUpTo(2500);
    Statement statement = connection.createStatement();
    statement.setFetchSize(10);
    assertThat(Sql.rows(statement.executeQuery("SELECT same(n) FROM marks"))).hasSize(2500);
  }

  @OnEachBackend
  void aQueryIsDescribedBeforeItHasRun() throws SQLException {
    PreparedStatement query = connection.prepareStatement(ABOVE);
    assertThat(query.getMetaData().getColumnLabel(1)).isEqualToIgnoringCase("n");
    assertThat(query.getParameterMetaData().getParameterCount()).isOne();
    assertThat(connection.nativeSQL(ABOVE)).contains(StageTable.NAME);
  }

  @OnEachBackend
  void anErrorKeepsItsCodeAndConditionThroughTheBackend() throws SQLException {
    Sql.execute(connection, "INSERT INTO marks VALUES (-1)");
    assertRefused("45000", () -> above(0))
        .hasMessage("ORA-20002: Negative \"-1\". (in TRIANGLE)")
        .returns(20002, SQLException::getErrorCode);
    String block =
        """
        DECLARE total NUMBER;
        BEGIN
          SELECT SUM(triangle(n)) INTO total FROM marks;
        EXCEPTION WHEN OTHERS THEN DBMS_OUTPUT.PUT_LINE(SQLCODE || ' ' || SQLERRM);
        END;
        """;
    assertThat(Programs.outputOf(connection, block))
        .containsExactly("-20002 ORA-20002: Negative \"-1\".");
  }

  @OnEachBackend(Product.POSTGRESQL)
  void aReadOnlyTransactionStagesUpToALimit() throws SQLException {
    addMarksUpTo(10_001);
    connection.setAutoCommit(false);
    connection.setReadOnly(true);
    assertThat(connection.prepareStatement(ABOVE).getMetaData().getColumnCount()).isOne();
    String nested =
        """
        WITH few AS (SELECT n FROM marks WHERE n < 4)
        SELECT triangle(same(n)) FROM few ORDER BY n
        """;
    assertRefused(connection, "54000", "SELECT SUM(same(n)) FROM marks");
    assertThat(Sql.rows(connection, nested)).containsExactly("1", "3", "6");
  }

  @OnEachBackend
  void aBatchOfStagedWritesCountsItsRows() throws SQLException {
    PreparedStatement delete =
        connection.prepareStatement("DELETE FROM marks WHERE triangle(n) > ?");
    for (int least : new int[] {6, 1}) {
      delete.setInt(1, least);
      delete.addBatch();
    }
    assertThat(delete.executeBatch()).containsExactly(1, 2);
  }

  @OnEachBackend
  void dmlThatReturnsRowsGivesThemOrTheirCount() throws SQLException {
    Statement statement = connection.createStatement();
    assertThat(
            Sql.rows(
                statement.executeQuery("UPDATE marks SET n = triangle(n) WHERE n = 4 RETURNING n")))
        .containsExactly("10");
    assertThat(statement.executeUpdate("UPDATE marks SET n = same(n) RETURNING n")).isEqualTo(4);
  }

  @OnEachBackend
  void argumentsThatKeepChangingAreStagedOnlyAFewTimes() throws SQLException {
    Sql.execute(
        connection,
        """
        CREATE FUNCTION restless(m NUMBER) RETURN NUMBER IS
        BEGIN
          DBMS_OUTPUT.PUT_LINE('called');
          UPDATE marks SET n = n + 10;
          RETURN m;
        END;
        """);
    Statement statement = connection.createStatement();
    assertRefused("40001", () -> statement.execute("UPDATE marks SET n = restless(n)"));
    assertThat(Programs.outputOf(statement)).hasSize(4);
    assertThat(Sql.rows(connection, "SELECT SUM(n) FROM marks")).containsExactly("10");
  }

  @OnEachBackend
  void stagingOutlivesTheSchemaInWhichItBegan() throws SQLException {
    String home = connection.getSchema();
    Sql.execute(connection, "CREATE SCHEMA passing");
    connection.setSchema(database.fold("passing"));
    String query =
        "SELECT * FROM (SELECT %1$s.triangle(n) FROM %1$s.marks WHERE n = 3) t".formatted(home);
    assertThat(Sql.rows(connection, query)).containsExactly("6");
    connection.setSchema(home);
    Sql.execute(connection, "DROP SCHEMA passing");
    assertThat(Sql.rows(connection, query)).containsExactly("6");
  }

  @OnEachBackend
  void aResultCanBeClosedAfterItsConnection() throws SQLException {
    ResultSet rows = above(0);
    connection.close();
    rows.close();
    assertThat(rows.isClosed()).isTrue();
  }
}

package org.oorel.driver.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oorel.driver.testing.Product.H2;
import static org.oorel.driver.testing.Product.POSTGRESQL;
import static org.oorel.driver.testing.Sql.execute;
import static org.oorel.driver.testing.Sql.rows;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import org.junit.jupiter.api.BeforeEach;
import org.oorel.catalog.Dialect;
import org.oorel.driver.testing.OnEachBackend;
import org.oorel.driver.testing.TestDatabase;

/** When a plan is reused, and when it must not be. */
class PlannerTest {
  private static final Options NEVER_CHECK = new Options(Dialect.NONE, Long.MAX_VALUE, true);
  private static final String JOIN = "SELECT * FROM vessels CROSS JOIN berths";

  private TestDatabase database;

  @BeforeEach
  void createVessels(TestDatabase database) throws SQLException {
    this.database = database;
    database.execute(
        "CREATE TYPE vessel_t AS OBJECT (hull INTEGER) NOT FINAL",
        "CREATE TABLE vessels OF vessel_t",
        "INSERT INTO vessels VALUES (7)");
  }

  @OnEachBackend
  void connectionsShareAPlanUntilTheCatalogChanges() throws SQLException {
    Session first = Session.open(database.connectDirectly(), NEVER_CHECK);
    Session second = Session.open(database.connectDirectly(), NEVER_CHECK);
    Planned planned = first.plan("SELECT * FROM vessels");

    assertThat(second.plan(planned.sql()).plan()).isSameAs(planned.plan());
    database.execute("CREATE TABLE berths (n INT)");
    assertThat(first.refresh(planned)).isSameAs(planned);

    database.execute("CREATE TYPE ferry_t UNDER vessel_t (decks INTEGER)");
    assertThat(first.refresh(planned).plan()).isNotSameAs(planned.plan());
  }

  @OnEachBackend(H2)
  void aCachedStatementSendsNothingElse() throws SQLException {
    database.execute("CREATE TABLE berths AS SELECT 1 AS n");
    Connection connection = database.connect("oorel.catalogCheckMillis=3600000");
    connection.setAutoCommit(false);
    execute(connection, JOIN);
    connection.commit();
    Connection direct = database.connectDirectly();
    execute(direct, "SET QUERY_STATISTICS TRUE");

    for (int i = 0; i < 3; i++) {
      execute(connection, JOIN, "SELECT n FROM berths");
      connection.commit();
    }

    assertThat(
            rows(
                direct,
                "SELECT EXECUTION_COUNT FROM INFORMATION_SCHEMA.QUERY_STATISTICS WHERE SQL_STATEMENT LIKE 'SELECT%'"))
        .containsExactly("3", "3");
  }

  @OnEachBackend
  void aPlanFollowsThePlainTablesThatItUses() throws SQLException {
    database.execute("CREATE TABLE berths AS SELECT 1 AS n");
    try (PreparedStatement query = database.connect().prepareStatement(JOIN)) {
      assertThat(rows(query.executeQuery())).containsExactly("7 | 1");

      database.execute("ALTER TABLE berths ADD COLUMN depth INT DEFAULT 9");

      assertThat(rows(query.executeQuery())).containsExactly("7 | 1 | 9");
    }
  }

  @OnEachBackend
  void plainTablesAreCheckedPeriodicallyToo() throws SQLException {
    database.execute("CREATE TABLE berths AS SELECT 1 AS n");
    Connection eager = database.connect("oorel.catalogCheckMillis=0");
    assertThat(rows(eager, JOIN)).containsExactly("7 | 1");

    execute(database.connectDirectly(), "ALTER TABLE berths ADD COLUMN depth INT DEFAULT 9");

    assertThat(rows(eager, JOIN)).containsExactly("7 | 1 | 9");
  }

  @OnEachBackend
  void eachConnectionHasItsOwnTemporaryTables() throws SQLException {
    Connection other = database.connect();
    database.execute("CREATE LOCAL TEMPORARY TABLE berths AS SELECT 1 AS a");
    execute(other, "CREATE LOCAL TEMPORARY TABLE berths AS SELECT 2 AS b, 3 AS c");

    assertThat(database.rows(JOIN)).containsExactly("7 | 1");
    assertThat(rows(other, JOIN)).containsExactly("7 | 2 | 3");
  }

  @OnEachBackend
  void aPlanFollowsTheCurrentSchema() throws SQLException {
    database.execute("CREATE SCHEMA port", "CREATE TABLE port.vessels AS SELECT 1 AS a, 2 AS b");
    assertThat(database.rows("SELECT * FROM vessels")).containsExactly("7");

    database.connection().setSchema(database.fold("port"));
    assertThat(database.rows("SELECT * FROM vessels")).containsExactly("1 | 2");

    database.execute(database.product() == H2 ? "SET SCHEMA public" : "SET search_path = public");
    assertThat(database.rows("SELECT * FROM vessels")).containsExactly("7");
  }

  @OnEachBackend(POSTGRESQL)
  void aLocalSearchPathEndsWithItsTransaction() throws SQLException {
    database.execute(
        "CREATE SCHEMA port",
        "CREATE TABLE port.vessels AS SELECT 1 AS a, 2 AS b",
        "BEGIN",
        "SET LOCAL search_path = port");
    assertThat(database.rows("SELECT * FROM vessels")).containsExactly("1 | 2");

    database.execute("COMMIT");

    assertThat(database.rows("SELECT * FROM vessels")).containsExactly("7");
  }
}

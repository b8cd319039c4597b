package org.oorel.driver.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.oorel.driver.session.Definitions.SWITCH;
import static org.oorel.driver.session.Definitions.addType;
import static org.oorel.driver.session.Definitions.createTable;
import static org.oorel.driver.session.Definitions.typeNames;
import static org.oorel.driver.testing.Product.H2;
import static org.oorel.driver.testing.Product.POSTGRESQL;
import static org.oorel.driver.testing.Sql.assertRefused;
import static org.oorel.driver.testing.Sql.execute;
import static org.oorel.driver.testing.Sql.rows;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.oorel.driver.testing.OnEachBackend;
import org.oorel.driver.testing.TestDatabase;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.backend.Backends;
import org.oorel.rewriter.backend.Identifiers;
import org.oorel.rewriter.plan.Plan;
import org.oorel.rewriter.plan.SchemaChange;

class DdlRunnerTest {
  private static final SchemaChange.Step FAILING =
      new SchemaChange.Ddl("DROP TABLE missing", null, false);
  private static final SchemaChange.Step ALTER =
      new SchemaChange.Ddl("ALTER TABLE logbook ADD COLUMN m INT", null, true);

  private Connection connection;
  private Session session;

  @BeforeEach
  void open(TestDatabase database) throws SQLException {
    connection = database.connectDirectly();
    session = Session.open(connection, Options.DEFAULT);
  }

  @OnEachBackend
  void runsTheStepsAndReturnsTheWarnings() throws SQLException {
    assertThat(session.define(addType("a", createTable("logbook"), SWITCH)))
        .containsExactly("added a");

    assertThat(typeNames(session)).containsExactly("a");
    assertThat(tables("logbook")).hasSize(1);
    assertThat(connection.getAutoCommit()).isTrue();
  }

  @OnEachBackend
  void aPreviewRunsNothing() throws SQLException {
    assertThat(session.preview(addType("a", createTable("logbook"), SWITCH)))
        .containsExactly("CREATE TABLE logbook (n INT)");

    assertThat(tables("logbook")).isEmpty();
    assertThat(tables("oorel%")).isEmpty();
  }

  @OnEachBackend
  void aRefusalCreatesNoCatalogAndLeavesTheTransactionAlone() throws SQLException {
    execute(connection, "CREATE TABLE logbook (n INT)");
    session.setAutoCommit(false);
    execute(connection, "INSERT INTO logbook VALUES (1)");
    Planned refused =
        Definitions.define(
            environment -> {
              throw Problem.INVALID_DEFINITION.because("No.");
            });

    assertRefused("42P16", () -> session.define(refused));

    assertThat(tables("oorel%")).isEmpty();
    assertThat(rows(connection, "SELECT n FROM logbook")).containsExactly("1");
    session.rollback();
    assertThat(rows(connection, "SELECT n FROM logbook")).isEmpty();
  }

  @OnEachBackend
  void aChangeThatLeavesTheCatalogAloneCreatesNone() throws SQLException {
    session.define(
        Definitions.define(
            environment ->
                new SchemaChange(
                    environment.catalog(), List.of(createTable("logbook")), List.of())));

    assertThat(tables("logbook")).hasSize(1);
    assertThat(tables("oorel%")).isEmpty();
  }

  @OnEachBackend
  void aFailingStepUndoesTheEarlierOnes() throws SQLException {
    session.define(addType("a", SWITCH));

    assertThatThrownBy(() -> session.define(addType("b", createTable("logbook"), FAILING, SWITCH)))
        .isInstanceOf(SQLException.class);
    assertThatThrownBy(() -> session.define(addType("c", createTable("logbook"), SWITCH, FAILING)))
        .isInstanceOf(SQLException.class);

    assertThat(tables("logbook")).isEmpty();
    session.define(addType("d", SWITCH));
    assertThat(typeNames(session)).containsExactly("a", "d");
  }

  @OnEachBackend
  void deletionsAndTheSwitchHappenTogetherOrNotAtAll() throws SQLException {
    execute(connection, "CREATE TABLE logbook (n INT)", "INSERT INTO logbook VALUES (1)");
    SchemaChange.Step deleting =
        new SchemaChange.SwitchCatalog(List.of("DELETE FROM logbook", "DELETE FROM missing"));

    assertThatThrownBy(() -> session.define(addType("a", deleting)))
        .isInstanceOf(SQLException.class);

    assertThat(rows(connection, "SELECT n FROM logbook")).containsExactly("1");
    assertThat(typeNames(session)).isEmpty();
  }

  @OnEachBackend(H2)
  void anUndoneSwitchKeepsItsIdsUsed() throws SQLException {
    assertThatThrownBy(() -> session.define(addType("a", SWITCH, FAILING)))
        .isInstanceOf(SQLException.class);

    assertThat(typeNames(session)).isEmpty();
    assertThat(session.catalog().nextId()).isEqualTo(2);
  }

  @OnEachBackend(H2)
  void theOldCatalogIsNotRestoredOnceItsDataIsGone() throws SQLException {
    execute(connection, "CREATE TABLE logbook (n INT)");
    SchemaChange.Step drop = new SchemaChange.Ddl("DROP TABLE logbook", null, false);

    assertThatThrownBy(() -> session.define(addType("a", SWITCH, drop, FAILING)))
        .hasStackTraceContaining("in effect nevertheless");

    assertThat(typeNames(session)).containsExactly("a");
  }

  @OnEachBackend(H2)
  void ddlCommitsAndKeepsTheModeAsTheBackendsOwnDoes() throws SQLException {
    execute(connection, "CREATE TABLE logbook (n INT)", "BEGIN", "INSERT INTO logbook VALUES (1)");

    session.define(addType("a", SWITCH));
    execute(connection, "INSERT INTO logbook VALUES (2)", "ROLLBACK");

    assertThat(rows(connection, "SELECT n FROM logbook")).containsExactly("1");
    assertThat(connection.getAutoCommit()).isTrue();
  }

  @OnEachBackend(H2)
  void exclusiveModeIsLeftAsItWasFound() throws SQLException {
    String mode =
        "SELECT SETTING_VALUE FROM INFORMATION_SCHEMA.SETTINGS WHERE SETTING_NAME = 'EXCLUSIVE'";
    execute(connection, "CREATE TABLE logbook (n INT)");

    assertThatThrownBy(() -> session.define(addType("a", FAILING, ALTER, SWITCH)))
        .isInstanceOf(SQLException.class);
    assertThat(rows(connection, mode)).containsExactly("FALSE");

    execute(connection, "SET EXCLUSIVE 1");
    session.define(addType("a", ALTER, SWITCH));
    assertThat(rows(connection, mode)).containsExactly("TRUE");
  }

  @OnEachBackend(H2)
  void alteringATableTakesAdminRights(TestDatabase database) throws SQLException {
    execute(
        connection, "CREATE USER mate PASSWORD 'mate'", "CREATE SCHEMA cabin AUTHORIZATION mate");
    Connection own = database.connectDirectly("user=mate", "password=mate");
    own.setSchema("CABIN");
    Session mate = Session.open(own, Options.DEFAULT);
    mate.define(addType("a", createTable("logbook"), SWITCH));

    assertRefused("42501", () -> mate.define(addType("b", ALTER, SWITCH)))
        .hasMessageContaining("admin rights");

    assertThat(tables("oorel_catalog")).containsExactly("CABIN");
    assertThat(typeNames(session)).containsExactly("a");
  }

  @OnEachBackend(POSTGRESQL)
  void translatedStatementsAreAtomic() throws SQLException {
    Plan plan =
        new Plan.Translated(
            List.of("CREATE TABLE logbook (n INT)", "DROP TABLE missing"), List.of());

    assertRefused("42P01", () -> session.define(Definitions.planned(plan)));

    assertThat(tables("logbook")).isEmpty();
  }

  @OnEachBackend
  void aBackendWithoutManagedTablesHasNoCatalog() throws SQLException {
    session.define(addType("a", SWITCH));
    Session other =
        new Session(
            connection,
            Backends.describe("Other", Identifiers.Folding.UPPER, '"'),
            Options.DEFAULT);

    assertRefused("0A001", () -> other.define(addType("b", SWITCH))).hasMessageContaining("Other");
    assertThat(typeNames(other)).isEmpty();
  }

  /** The schema of each table whose name matches. */
  private List<String> tables(String pattern) throws SQLException {
    return rows(
        connection,
        "SELECT table_schema FROM information_schema.tables WHERE LOWER(table_name) LIKE '"
            + pattern
            + "'");
  }
}

package org.oorel.driver.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oorel.driver.testing.Product.H2;
import static org.oorel.driver.testing.Product.POSTGRESQL;
import static org.oorel.driver.testing.Sql.assertRefused;
import static org.oorel.driver.testing.Sql.execute;
import static org.oorel.driver.testing.Sql.rows;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.oorel.catalog.store.CatalogStore;
import org.oorel.catalog.store.Snapshot;
import org.oorel.driver.testing.OnEachBackend;
import org.oorel.driver.testing.TestDatabase;

/** When DDL shows, and to whom. */
class CatalogVisibilityTest {
  private static final String NEVER_CHECK = "oorel.catalogCheckMillis=3600000";
  private static final String ALWAYS_CHECK = "oorel.catalogCheckMillis=0";
  private static final String CREATE_FERRY = "CREATE TYPE ferry_t UNDER vessel_t (decks INTEGER)";
  private static final String COUNT_FERRIES =
      "SELECT COUNT(*) FROM vessels v WHERE VALUE(v) IS OF (ferry_t)";

  private TestDatabase database;
  private Connection author;
  private Connection other;

  @BeforeEach
  void createVessels(TestDatabase database) throws SQLException {
    this.database = database;
    author = database.connect(NEVER_CHECK);
    other = database.connect(NEVER_CHECK);
    execute(
        author,
        "CREATE TYPE vessel_t AS OBJECT (hull INTEGER) NOT FINAL",
        "CREATE TABLE vessels OF vessel_t");
  }

  @OnEachBackend
  void aPreparedStatementFollowsDdlInTheSameJvmAtOnce() throws SQLException {
    try (PreparedStatement query = other.prepareStatement("SELECT VALUE(v) FROM vessels v")) {
      assertThat(rows(query.executeQuery())).isEmpty();

      execute(author, CREATE_FERRY, "INSERT INTO vessels VALUES (ferry_t(1, 3))");

      assertThat(rows(query.executeQuery())).containsExactly("FERRY_T(1, 3)");
    }
  }

  @OnEachBackend
  void connectionsShareASnapshot() throws SQLException {
    Session first = Session.open(database.connectDirectly(), Options.DEFAULT);
    Session second = Session.open(database.connectDirectly(), Options.DEFAULT);

    assertThat(second.catalog()).isSameAs(first.catalog());
  }

  @OnEachBackend
  void ddlByAnotherProcessShowsWhenTheCheckIsDue() throws SQLException {
    execute(author, "CREATE TYPE buoy_t AS OBJECT (colour INTEGER)");
    Snapshot withBuoy = store().load();
    execute(author, "DROP TYPE buoy_t");
    Connection eager = database.connect(ALWAYS_CHECK);
    assertThat(typeNames(eager)).containsExactly("vessel_t");
    assertThat(typeNames(other)).containsExactly("vessel_t");

    restoreUnannounced(withBuoy);

    assertThat(typeNames(eager)).containsExactlyInAnyOrder("vessel_t", "buoy_t");
    assertThat(typeNames(other)).containsExactly("vessel_t");
  }

  @OnEachBackend
  void anUnknownNameMakesTheCheckDue() throws SQLException {
    String query = "SELECT TREAT(buoy_t(hull) AS buoy_t) FROM vessels";
    execute(author, "CREATE TYPE buoy_t AS OBJECT (colour INTEGER)");
    Snapshot withBuoy = store().load();
    execute(author, "DROP TYPE buoy_t");
    assertRefused(other, "42704", query);

    restoreUnannounced(withBuoy);

    assertThat(rows(other, query)).isEmpty();
  }

  @OnEachBackend(POSTGRESQL)
  void uncommittedDdlIsPrivate() throws SQLException {
    author.setAutoCommit(false);
    execute(author, "CREATE TYPE buoy_t AS OBJECT (colour INTEGER)");
    assertThat(typeNames(author)).contains("buoy_t");
    assertThat(typeNames(other)).doesNotContain("buoy_t");

    author.commit();

    assertThat(typeNames(other)).contains("buoy_t");
  }

  @OnEachBackend(POSTGRESQL)
  void aTextualCommitPublishesDdlAndATextualRollbackUndoesIt() throws SQLException {
    execute(author, "BEGIN", "CREATE TYPE buoy_t AS OBJECT (colour INTEGER)");
    assertThat(typeNames(other)).doesNotContain("buoy_t");
    execute(author, "COMMIT");
    assertThat(typeNames(other)).contains("buoy_t");

    execute(author, "BEGIN", CREATE_FERRY, COUNT_FERRIES, "ROLLBACK");
    assertRefused(author, "42704", COUNT_FERRIES);
  }

  @OnEachBackend(POSTGRESQL)
  void rollingBackToASavepointUndoesOnlyLaterDdl() throws SQLException {
    author.setAutoCommit(false);
    execute(author, "CREATE TYPE buoy_t AS OBJECT (colour INTEGER)");
    Savepoint savepoint = author.setSavepoint();
    execute(author, CREATE_FERRY, COUNT_FERRIES);

    author.rollback(savepoint);
    assertThat(typeNames(author)).containsExactlyInAnyOrder("vessel_t", "buoy_t");

    execute(author, "SAVEPOINT s", CREATE_FERRY, COUNT_FERRIES, "ROLLBACK TO SAVEPOINT s");
    assertThat(typeNames(author)).containsExactlyInAnyOrder("vessel_t", "buoy_t");

    author.rollback();
    assertThat(typeNames(author)).containsExactly("vessel_t");
  }

  @OnEachBackend(POSTGRESQL)
  void aFailedCommitUndoesDdl() throws SQLException {
    execute(author, "CREATE TABLE berths (n INT UNIQUE DEFERRABLE INITIALLY DEFERRED)");
    author.setAutoCommit(false);
    execute(author, CREATE_FERRY, "INSERT INTO berths VALUES (1), (1)", COUNT_FERRIES);

    assertRefused("23505", author::commit);

    assertRefused(author, "42704", COUNT_FERRIES);
  }

  @OnEachBackend
  void aTransactionWithAnOldSnapshotCatchesUpWhenItEnds() throws SQLException {
    other.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);
    other.setAutoCommit(false);
    execute(other, "SELECT * FROM vessels");
    execute(author, "CREATE TYPE buoy_t AS OBJECT (colour INTEGER)");
    execute(other, "SELECT * FROM vessels");

    other.commit();

    assertThat(typeNames(other)).contains("buoy_t");
  }

  @OnEachBackend(POSTGRESQL)
  void preparingBeginsNoTransaction() throws SQLException {
    Connection eager = database.connect(ALWAYS_CHECK);
    eager.setAutoCommit(false);

    try (PreparedStatement query =
        eager.prepareStatement("SELECT current_setting('transaction_isolation')")) {
      eager.setReadOnly(true);
      execute(eager, "SET TRANSACTION ISOLATION LEVEL SERIALIZABLE");

      assertThat(rows(query.executeQuery())).containsExactly("serializable");
    }
  }

  @OnEachBackend(POSTGRESQL)
  void anAbortedTransactionCanStillBeRescued() throws SQLException {
    Connection eager = database.connect(ALWAYS_CHECK);
    execute(eager, "BEGIN", "INSERT INTO vessels VALUES (vessel_t(1))", "SAVEPOINT s");
    assertRefused(eager, "22012", "SELECT 1 / 0");
    assertRefused(eager, "25P02", "SELECT * FROM vessels");

    execute(eager, "ROLLBACK TO SAVEPOINT s", "COMMIT");

    assertThat(rows(other, "SELECT * FROM vessels")).containsExactly("1");
  }

  @OnEachBackend
  void aCatalogThatVanishesDoesNotDisturbATransaction() throws SQLException {
    Connection eager = database.connect(ALWAYS_CHECK);
    execute(eager, "CREATE TABLE berths (n INT)", "BEGIN", "INSERT INTO berths VALUES (1)");

    execute(database.connectDirectly(), "DROP TABLE oorel_catalog");

    assertThat(rows(eager, "SELECT n FROM berths")).containsExactly("1");
    assertThat(typeNames(eager)).isEmpty();
  }

  @OnEachBackend
  void theSameNamesCanBeDefinedAgainAfterEverythingIsDropped() throws SQLException {
    if (database.product() == H2) {
      execute(author, "DROP ALL OBJECTS");
    } else {
      execute(author, "DROP SCHEMA public CASCADE", "CREATE SCHEMA public");
    }
    assertThat(typeNames(other)).isEmpty();

    execute(
        author,
        "CREATE TYPE vessel_t AS OBJECT (a INTEGER, b INTEGER)",
        "CREATE TABLE vessels OF vessel_t",
        "INSERT INTO vessels VALUES (1, 2)");

    assertThat(rows(other, "SELECT * FROM vessels")).containsExactly("1 | 2");
  }

  /** Changes the catalog as another process would: no connection of this JVM is told. */
  private void restoreUnannounced(Snapshot earlier) throws SQLException {
    CatalogStore store = store();
    store.save(store.load(), earlier.catalog());
  }

  private CatalogStore store() throws SQLException {
    return new CatalogStore(database.connectDirectly(), "public");
  }

  private static List<String> typeNames(Connection connection) throws SQLException {
    String pattern = connection.getMetaData().storesUpperCaseIdentifiers() ? "%\\_T" : "%\\_t";
    List<String> names = new ArrayList<>();
    try (ResultSet types = connection.getMetaData().getUDTs(null, null, pattern, null)) {
      while (types.next()) {
        names.add(types.getString("TYPE_NAME").toLowerCase(Locale.ROOT));
      }
    }
    return names;
  }
}

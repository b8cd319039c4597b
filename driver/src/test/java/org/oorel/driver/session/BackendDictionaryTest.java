package org.oorel.driver.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oorel.driver.testing.Product.H2;
import static org.oorel.driver.testing.Product.POSTGRESQL;
import static org.oorel.driver.testing.Sql.assertRefused;
import static org.oorel.driver.testing.Sql.execute;
import static org.oorel.driver.testing.Sql.rows;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.ScalarType.Kind;
import org.oorel.driver.testing.OnEachBackend;
import org.oorel.driver.testing.TestDatabase;
import org.oorel.rewriter.backend.Backend;
import org.oorel.rewriter.backend.Backends;
import org.oorel.rewriter.plan.PlainTables.PlainColumn;
import org.oorel.rewriter.plan.PlainTables.PlainTable;

class BackendDictionaryTest {
  private TestDatabase database;
  private Connection connection;
  private Backend backend;
  private BackendDictionary dictionary;

  @BeforeEach
  void open(TestDatabase database) throws SQLException {
    this.database = database;
    connection = database.connectDirectly();
    backend = Session.open(connection, Options.DEFAULT).backend();
    dictionary = new BackendDictionary(connection, backend, new Transactions(connection, backend));
  }

  @OnEachBackend
  void followsTheSearchPath() throws SQLException {
    execute(
        connection,
        "CREATE SCHEMA north",
        "CREATE SCHEMA \"So,uth\"",
        "CREATE SCHEMA west",
        "CREATE TABLE north.buoys (a INT)",
        "CREATE TABLE \"So,uth\".buoys (b INT)",
        "CREATE TABLE west.reefs (c INT)",
        database.product() == H2
            ? "SET SCHEMA_SEARCH_PATH \"So,uth\", north"
            : "SET search_path = public, \"So,uth\", north");

    assertThat(dictionary.searchPath())
        .containsExactly(database.fold("public"), "So,uth", database.fold("north"));
    assertThat(find(null, "buoys").schema()).isEqualTo("So,uth");
    assertThat(names(find(null, "buoys"))).containsExactly(database.fold("b"));
    assertThat(names(find("north", "buoys"))).containsExactly(database.fold("a"));
    assertThat(dictionary.find(null, database.fold("reefs"))).isEmpty();
    assertThat(dictionary.find("nowhere", database.fold("reefs"))).isEmpty();
    assertThat(dictionary.schemaExists("So,uth")).isTrue();
    assertThat(dictionary.schemaExists("so,uth")).isFalse();
  }

  @OnEachBackend
  void findsViewsAndTemporaryAndSystemTables() throws SQLException {
    execute(
        connection,
        "CREATE LOCAL TEMPORARY TABLE scratch (a INT)",
        "CREATE VIEW chart AS SELECT 1 AS b",
        "CREATE TABLE bare ()");

    assertThat(names(find(null, "scratch"))).containsExactly(database.fold("a"));
    assertThat(names(find(null, "chart"))).containsExactly(database.fold("b"));
    assertThat(names(find(null, "bare"))).isEmpty();
    assertThat(names(find("information_schema", "schemata")))
        .contains(database.fold("schema_name"));
  }

  @OnEachBackend
  void givesEachColumnAKindASizeAndASpellingThatTheBackendReadsBack() throws SQLException {
    execute(
        connection,
        "CREATE DOMAIN code AS VARCHAR(4)",
        """
        CREATE TABLE cargo (
          a SERIAL, b NUMERIC(7,2), c VARCHAR(9), d VARCHAR, e CHAR(2), f DOUBLE PRECISION,
          g TIMESTAMP(3) WITH TIME ZONE, h BOOLEAN, i code, j UUID, k INTEGER ARRAY, l BYTEA)
        """);
    List<String> expected =
        List.of(
            "INTEGER",
            "DECIMAL(7,2)",
            "VARCHAR(9)",
            "VARCHAR",
            "CHAR(2)",
            "DOUBLE",
            "TIMESTAMP WITH ZONE(3)",
            "BOOLEAN",
            "VARCHAR(4)",
            "OTHER",
            "OTHER",
            "VARBINARY");

    for (List<PlainColumn> columns :
        List.of(
            find(null, "cargo").columns(),
            dictionary.describe("SELECT * FROM cargo").orElseThrow())) {
      assertThat(columns).map(BackendDictionaryTest::unspelled).isEqualTo(expected);
      for (PlainColumn column : columns) {
        String cast =
            "SELECT CAST(" + column.name() + " AS " + column.type().spelling() + ") FROM cargo";
        assertThat(dictionary.describe(cast).orElseThrow())
            .map(BackendDictionaryTest::unspelled)
            .containsExactly(unspelled(column));
      }
    }
  }

  @OnEachBackend
  void aDecimalWithAFloatingPointIsANumber() throws SQLException {
    execute(
        connection,
        "CREATE TABLE cargo (a " + (database.product() == H2 ? "DECFLOAT)" : "NUMERIC)"));

    assertThat(find(null, "cargo").columns().get(0).type().kind()).isEqualTo(Kind.NUMBER);
    assertThat(dictionary.describe("SELECT a FROM cargo").orElseThrow().get(0).type().kind())
        .isEqualTo(Kind.NUMBER);
  }

  @OnEachBackend(H2)
  void leavesOutInvisibleColumnsAndSeesThroughSynonyms() throws SQLException {
    execute(
        connection,
        "CREATE TABLE cargo (a INT INVISIBLE, b INT)",
        "CREATE SYNONYM freight FOR cargo");

    assertThat(names(find(null, "cargo"))).containsExactly("B");
    assertThat(find(null, "freight")).isEqualTo(find(null, "cargo"));
  }

  @OnEachBackend
  void anInvalidQueryLeavesTheTransactionUsable() throws SQLException {
    execute(connection, "CREATE TABLE cargo (a INT)", "BEGIN", "INSERT INTO cargo VALUES (1)");

    assertThat(dictionary.describe("SELECT nothing FROM cargo")).isEmpty();

    assertThat(rows(connection, "SELECT a FROM cargo")).containsExactly("1");
    execute(connection, "ROLLBACK");
    assertThat(rows(connection, "SELECT a FROM cargo")).isEmpty();
  }

  @OnEachBackend(POSTGRESQL)
  void aBackendErrorComesThroughTheRewriterAsItself() throws SQLException {
    execute(connection, "BEGIN");
    assertRefused(connection, "22012", "SELECT 1 / 0");

    assertRefused(
        "25P02",
        () -> Inquiry.conduct(new Answers(dictionary), tables -> tables.describe("SELECT 1")));
  }

  @OnEachBackend
  void aBackendWithoutADictionaryIsAskedThroughJdbc() throws SQLException {
    execute(connection, "CREATE TABLE cargo (a VARCHAR(9))");
    Backend other = Backends.describe("Other", backend.identifiers().folding(), '"');
    dictionary = new BackendDictionary(connection, other, new Transactions(connection, other));

    assertThat(dictionary.searchPath()).containsExactly(database.fold("public"));
    assertThat(dictionary.schemaExists(database.fold("public"))).isTrue();
    assertThat(find(null, "cargo").columns())
        .map(BackendDictionaryTest::unspelled)
        .containsExactly("VARCHAR(9)");
    assertThat(dictionary.find(null, "missing")).isEmpty();
  }

  private PlainTable find(String schema, String name) throws SQLException {
    return dictionary
        .find(schema == null ? null : database.fold(schema), database.fold(name))
        .orElseThrow();
  }

  private static List<String> names(PlainTable table) {
    return table.columns().stream().map(PlainColumn::name).toList();
  }

  private static String unspelled(PlainColumn column) {
    ScalarType type = column.type();
    return ScalarType.of(type.kind(), type.precision(), type.scale()).toString();
  }
}

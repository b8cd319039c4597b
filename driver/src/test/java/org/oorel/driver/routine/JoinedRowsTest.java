package org.oorel.driver.routine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.oorel.driver.testing.Product.H2;
import static org.oorel.driver.testing.Product.POSTGRESQL;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.oorel.driver.testing.CountingDriver;
import org.oorel.driver.testing.Interposer;
import org.oorel.driver.testing.OnEachBackend;
import org.oorel.driver.testing.Sql;
import org.oorel.driver.testing.TestDatabase;

/** A stored collection that is read by a join gives what it gives as a text. */
class JoinedRowsTest {
  private static final String QUERY = "SELECT name, stops, id FROM routes ORDER BY id";

  record Stop(String town, Integer minutes) {}

  private TestDatabase database;

  @BeforeEach
  void createRoutes(TestDatabase database) throws SQLException {
    this.database = database;
    database.execute(
        "CREATE TYPE stop_t AS OBJECT (town VARCHAR2(12), minutes NUMBER(4)) NOT FINAL",
        "CREATE TYPE halt_t UNDER stop_t (since DATE, code CHAR(3), fare NUMBER(5, 2), mark RAW(2))",
        "CREATE TYPE stops_t AS VARRAY(9) OF stop_t",
        "CREATE TABLE routes (id INTEGER PRIMARY KEY, name VARCHAR2(9), stops stops_t)",
        "INSERT INTO routes VALUES (4, 'coast', stops_t(stop_t('Wick', 9), stop_t('a,b;%c', NULL), stop_t('Ayr', 1)))",
        "INSERT INTO routes VALUES (2, 'none', NULL)",
        "INSERT INTO routes VALUES (3, 'none', NULL)",
        "INSERT INTO routes VALUES (1, 'empty', stops_t())",
        "INSERT INTO routes VALUES (5, 'coast', stops_t(NULL, halt_t('Oban', 2, DATE '2001-02-03', 'x', 1.5, HEXTORAW('0aff'))))");
  }

  /** The rows as objects, and whether their collection was joined. */
  private record Outcome(List<List<Object>> rows, boolean joined) {}

  private Outcome read(String query, int fetchSize) throws SQLException {
    List<String> sent = new ArrayList<>();
    Interposer.Listener listener =
        (method, arguments) -> {
          if (!arguments.isEmpty() && arguments.get(0) instanceof String sql) {
            sent.add(sql);
          }
        };
    try (Connection connection = Interposer.connect(database.connectDirectly(), listener);
        Statement statement = connection.createStatement()) {
      statement.setFetchSize(fetchSize);
      ResultSet result = statement.executeQuery(query);
      List<List<Object>> rows = new ArrayList<>();
      while (result.next()) {
        List<Object> row = new ArrayList<>();
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          row.add(result.getObject(column));
          row.add(result.wasNull());
          row.add(result.getString(column));
          row.add(result.getMetaData().getColumnLabel(column));
          row.add(result.getMetaData().getColumnTypeName(column));
        }
        rows.add(row);
      }
      return new Outcome(rows, sent.get(sent.size() - 1).contains("LEFT JOIN"));
    }
  }

  private void assertSameEitherWay(String query, boolean joins) throws SQLException {
    Outcome usual = read(query, 0);
    Outcome asText = read(query, 2);
    boolean canJoin = List.of(H2, POSTGRESQL).contains(database.product());
    assertThat(List.of(usual.joined(), asText.joined()))
        .as(query)
        .containsExactly(joins && canJoin, false);
    assertThat(usual.rows()).as(query).isNotEmpty();
    if (query.contains("ORDER BY")) {
      assertThat(usual.rows()).as(query).isEqualTo(asText.rows());
    } else {
      assertThat(usual.rows()).as(query).containsExactlyInAnyOrderElementsOf(asText.rows());
    }
  }

  @OnEachBackend
  void givesTheValuesThatTheTextGives() throws SQLException {
    assertSameEitherWay(QUERY, true);
    assertSameEitherWay("SELECT stops FROM routes", true);
    assertSameEitherWay(
        "SELECT * FROM routes WHERE id > 1 AND name <> 'x' ORDER BY 2, id DESC", true);
    assertThat(database.rows("SELECT stops FROM routes WHERE id < 5 ORDER BY id"))
        .containsExactly(
            "STOPS_T()",
            "NULL",
            "NULL",
            "STOPS_T(STOP_T('Wick', 9), STOP_T('a,b;%c', NULL), STOP_T('Ayr', 1))");
  }

  @OnEachBackend
  void rowsThatTieKeepTheirElementsApart() throws SQLException {
    assertThat(database.rows("SELECT id, stops FROM routes ORDER BY name"))
        .containsExactlyInAnyOrderElementsOf(
            database.rows("SELECT id, stops FROM routes ORDER BY id"))
        .hasSize(5);
  }

  @OnEachBackend
  void scalarsKeepTheirOrderAfterTheirRowsHaveMoved() throws SQLException {
    database.execute(
        "CREATE TYPE gauges_t AS TABLE OF NUMBER",
        "CREATE TABLE yards (id INTEGER, gauges gauges_t) NESTED TABLE gauges STORE AS yard_gauges",
        "INSERT INTO yards VALUES (1, gauges_t(100, NULL, 0.50, 0))",
        "UPDATE TABLE(SELECT gauges FROM yards) SET COLUMN_VALUE = 7 WHERE COLUMN_VALUE = 100");
    assertSameEitherWay("SELECT * FROM yards", true);
    assertThat(database.rows("SELECT gauges FROM yards"))
        .containsExactly("GAUGES_T(7, NULL, 0.5, 0)");
  }

  @OnEachBackend
  void otherQueriesTakeTheText() throws SQLException {
    for (String query :
        List.of(
            "SELECT stops, stops FROM routes",
            "SELECT a.stops FROM routes a, routes b",
            "SELECT stops FROM routes ORDER BY id FETCH FIRST 4 ROWS ONLY",
            "SELECT stops FROM routes WHERE ROWNUM < 9",
            "SELECT stops FROM routes WHERE CARDINALITY(stops) > 1",
            "SELECT stops, COUNT(*) OVER () FROM routes")) {
      assertSameEitherWay(query, false);
    }
  }

  @OnEachBackend
  void takesOneBackendStatementAndGivesRecords() throws SQLException {
    try (CountingDriver counting = new CountingDriver(database)) {
      PreparedStatement query =
          counting.connection().prepareStatement("SELECT stops, name FROM routes WHERE id = ?");
      query.setInt(1, 4);
      counting.takeCount();
      ResultSet rows = query.executeQuery();
      assertThat(rows.next()).isTrue();
      assertThat(rows.getObject(1, Stop[].class))
          .containsExactly(new Stop("Wick", 9), new Stop("a,b;%c", null), new Stop("Ayr", 1));
      assertThat(rows.getString(2)).isEqualTo("coast");
      assertThatThrownBy(() -> rows.getObject(3)).isInstanceOf(SQLException.class);
      assertThat(List.of(rows.isLast(), rows.next())).containsExactly(true, false);
      assertThatThrownBy(() -> rows.getObject(1)).isInstanceOf(SQLException.class);
      assertThat(counting.takeCount()).isEqualTo(1);
    }
  }

  @OnEachBackend
  void otherLiteralsGiveOtherRows() throws SQLException {
    List<String> all = database.rows("SELECT stops FROM routes ORDER BY id");
    for (int id = 1; id <= all.size(); id++) {
      assertThat(database.rows("SELECT stops FROM routes WHERE id = " + id))
          .containsExactly(all.get(id - 1));
    }
  }

  @OnEachBackend
  void scrollingAndTheRowLimitCountOwners() throws SQLException {
    Statement statement =
        database
            .connection()
            .createStatement(ResultSet.TYPE_SCROLL_INSENSITIVE, ResultSet.CONCUR_READ_ONLY);
    ResultSet rows = statement.executeQuery(QUERY);
    assertThat(rows.last()).isTrue();
    assertThat(rows.getRow()).isEqualTo(5);
    assertThat((Object[]) rows.getArray(2).getArray()).hasSize(2);
    assertThat(rows.previous()).isTrue();
    assertThat((Object[]) rows.getArray(2).getArray()).hasSize(3);
    assertThat(rows.getInt(3)).isEqualTo(4);
    statement.setMaxRows(4);
    assertThat(Sql.rows(statement.executeQuery(QUERY)))
        .isEqualTo(database.rows(QUERY).subList(0, 4));
  }

  @OnEachBackend
  void tooManyElementsComeAsText() throws SQLException {
    database.execute(
        "CREATE TYPE notes_t AS TABLE OF VARCHAR(15000)",
        "CREATE TABLE logs (id INTEGER, notes notes_t) NESTED TABLE notes STORE AS log_notes");
    List<String> notes = IntStream.range(0, 2300).mapToObj(n -> "mile " + n).toList();
    Sql.update(database.connection(), "INSERT INTO logs VALUES (1, ?)", notes);
    Sql.update(database.connection(), "INSERT INTO logs VALUES (2, ?)", notes.subList(0, 9));
    assertThat(read("SELECT * FROM logs", 0).joined()).isFalse();
    ResultSet row = Sql.firstRow(database.connection(), "SELECT * FROM logs ORDER BY id");
    assertThat(row.getObject(2, String[].class)).containsExactlyElementsOf(notes);
    assertSameEitherWay("SELECT * FROM logs WHERE id = 2", true);
  }

  @OnEachBackend
  void wideColumnsAreNotSentForEachElement() throws SQLException {
    database.execute("ALTER TABLE routes ADD story VARCHAR2(2000)");
    assertSameEitherWay("SELECT * FROM routes", false);
    assertSameEitherWay(QUERY, true);
  }

  @OnEachBackend({H2, POSTGRESQL})
  void timesWithAZoneComeAsText() throws SQLException {
    database.execute(
        "CREATE TYPE calls_t AS VARRAY(2) OF TIMESTAMP WITH TIME ZONE",
        "CREATE TABLE ports (calls calls_t)",
        "INSERT INTO ports VALUES (calls_t(TIMESTAMP WITH TIME ZONE '2021-01-01 12:00:00+03:00'))");
    assertSameEitherWay("SELECT calls FROM ports", false);
  }

  @OnEachBackend
  void conditionsOnIndexesKeepTheirRows() throws SQLException {
    database.execute(
        "CREATE ROW TYPE ferry_t (code INTEGER, stops stops_t)",
        "CREATE ROW TYPE car_ferry_t (lanes INTEGER) UNDER ferry_t",
        "CREATE TABLE ferries OF TYPE ferry_t",
        "CREATE TABLE car_ferries OF TYPE car_ferry_t UNDER ferries",
        "CREATE INDEX ferry_codes ON ferries (code)",
        "INSERT INTO ferries SELECT id, stops FROM routes",
        "INSERT INTO car_ferries SELECT id, stops, 2 FROM routes WHERE id > 3");
    for (String source :
        List.of(
            "car_ferries",
            "ONLY(ferries)",
            "ferries WHERE code = 4",
            "ferries WHERE code <= 4",
            "ferries WHERE code IN (5, 1)")) {
      assertSameEitherWay("SELECT code, stops FROM " + source, true);
    }
    assertThat(database.rows("SELECT stops FROM car_ferries")).hasSize(2);
  }

  @OnEachBackend({H2, POSTGRESQL})
  void rowsCanBeKeptOpenWhileTheStatementMovesOn() throws SQLException {
    Statement statement = database.connection().createStatement();
    ResultSet rows = statement.executeQuery(QUERY);
    assertThat(statement.getMoreResults(Statement.KEEP_CURRENT_RESULT)).isFalse();
    assertThat(statement.getResultSet()).isNull();
    assertThat(rows.last()).isTrue();
    assertThat(rows.getRow()).isEqualTo(5);
    statement.getMoreResults(Statement.CLOSE_ALL_RESULTS);
    assertThatThrownBy(rows::getRow).isInstanceOf(SQLException.class);
  }

  @OnEachBackend(H2)
  void aSecondQueryDoesNotCompleteTheStatement() throws SQLException {
    Statement statement = database.connection().createStatement();
    statement.closeOnCompletion();
    statement.executeQuery("SELECT id FROM routes");
    assertThat(Sql.rows(statement.executeQuery(QUERY))).hasSize(5);
  }
}

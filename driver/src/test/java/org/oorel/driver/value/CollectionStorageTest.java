package org.oorel.driver.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.oorel.driver.testing.CountingDriver;
import org.oorel.driver.testing.OnEachBackend;
import org.oorel.driver.testing.Sql;
import org.oorel.driver.testing.TestDatabase;

/** What collections and references cost in the backend, and what they leave behind there. */
class CollectionStorageTest {
  private TestDatabase database;

  @BeforeEach
  void createSchema(TestDatabase database) throws SQLException {
    this.database = database;
    database.execute(
        "CREATE TYPE marks_t AS TABLE OF NUMBER",
        "CREATE TABLE schools (id NUMERIC(9) PRIMARY KEY)",
        """
        CREATE TABLE pupils (
          id INTEGER PRIMARY KEY, school NUMBER(9) REFERENCES schools (id) ON DELETE CASCADE, marks marks_t)
          NESTED TABLE marks STORE AS pupil_marks
        """,
        "INSERT INTO schools VALUES (1)",
        "INSERT INTO pupils VALUES (1, 1, marks_t(1, 2, 3))");
  }

  private int storedElements() throws SQLException {
    Connection backend = database.connectDirectly();
    String childTable =
        Sql.rows(
                backend,
                """
        SELECT s.table_name FROM oorel_storages s JOIN oorel_objects o ON o.object_id = s.object_id
        WHERE o.name = 'pupil_marks'
        """)
            .get(0);
    return Sql.rows(backend, "SELECT 1 FROM \"" + childTable + '"').size();
  }

  @OnEachBackend
  void manyCollectionsTakeFewStatements() throws SQLException {
    database.execute(
        "CREATE TABLE digits (d INTEGER)",
        "INSERT INTO digits VALUES (0), (1), (2), (3), (4), (5), (6), (7), (8), (9)",
        "DELETE FROM pupils",
        """
        INSERT INTO pupils SELECT n, 1, marks_t(n, n + 1)
        FROM (SELECT a.d * 1000 + b.d * 100 + c.d * 10 + e.d AS n FROM digits a, digits b, digits c, digits e) numbers
        """);
    try (CountingDriver counter = new CountingDriver(database)) {
      counter.takeCount();
      List<String> rows = Sql.rows(counter.connection(), "SELECT marks FROM pupils ORDER BY id");
      assertThat(counter.takeCount()).isBetween(1, 50);
      assertThat(rows)
          .isEqualTo(
              IntStream.range(0, 10_000)
                  .mapToObj(n -> "MARKS_T(" + n + ", " + (n + 1) + ")")
                  .toList());
    }
  }

  @OnEachBackend
  void aPathOfReferencesIsOneStatement() throws SQLException {
    database.execute(
        "CREATE TYPE link_t AS OBJECT (n NUMBER, prev REF link_t)",
        "CREATE TABLE links OF link_t",
        "INSERT INTO links VALUES (0, NULL)");
    for (int n = 0; n < 5; n++) {
      database.execute("INSERT INTO links SELECT l.n + 1, REF(l) FROM links l WHERE l.n = " + n);
    }
    try (CountingDriver counter = new CountingDriver(database)) {

      PreparedStatement query =
          counter
              .connection()
              .prepareStatement("SELECT l.prev.prev.prev.prev.n FROM links l WHERE l.n = 5");
      query.executeQuery().close();
      counter.takeCount();
      assertThat(Sql.rows(query.executeQuery())).containsExactly("1");
      assertThat(counter.takeCount()).isOne();
    }
  }

  @OnEachBackend
  void leavesNoOrphans() throws SQLException {
    database.execute(
        "INSERT INTO pupils VALUES (2, 1, marks_t(4))",
        "INSERT INTO pupils VALUES (3, 1, marks_t(5, 6))");
    assertThat(storedElements()).isEqualTo(6);
    database.execute("UPDATE pupils SET marks = marks_t(9) WHERE id = 1");
    assertThat(storedElements()).isEqualTo(4);
    database.execute("UPDATE pupils SET marks = NULL WHERE id = 1");
    assertThat(storedElements()).isEqualTo(3);
    database.execute("DELETE FROM pupils WHERE id = 2");
    assertThat(storedElements()).isEqualTo(2);
    database.execute("DELETE FROM schools");
    assertThat(storedElements()).isZero();
  }

  @OnEachBackend
  void rivalReplacementsDoNotMix() throws Exception {
    List<String> values = List.of("MARKS_T(1, 1, 1)", "MARKS_T(2, 2)");
    List<Connection> rivals = List.of(database.connect(), database.connect());
    CyclicBarrier start = new CyclicBarrier(rivals.size());
    ExecutorService threads = Executors.newFixedThreadPool(rivals.size());
    try {
      for (int round = 0; round < 25; round++) {
        List<Future<Integer>> updates = new ArrayList<>();
        for (int i = 0; i < rivals.size(); i++) {
          PreparedStatement update =
              rivals.get(i).prepareStatement("UPDATE pupils SET marks = " + values.get(i));
          updates.add(
              threads.submit(
                  () -> {
                    try (update) {
                      start.await();
                      return update.executeUpdate();
                    }
                  }));
        }
        for (Future<Integer> update : updates) {
          assertThat(update.get()).isOne();
        }
        assertThat(database.rows("SELECT marks FROM pupils")).singleElement().isIn(values);
      }
    } finally {
      threads.shutdownNow();
    }
    assertThat(database.rows("SELECT CARDINALITY(marks) FROM pupils"))
        .containsExactly(String.valueOf(storedElements()));
  }

  @OnEachBackend
  void anElementOutlastsARivalAppend() throws Exception {
    List<String> changes =
        List.of(
            "UPDATE pupils SET marks = marks MULTISET UNION marks_t(4)",
            "INSERT INTO TABLE(SELECT marks FROM pupils) VALUES (5)");
    CyclicBarrier start = new CyclicBarrier(changes.size());
    ExecutorService threads = Executors.newFixedThreadPool(changes.size());
    int rounds = 15;
    try {
      List<Future<?>> rivals = new ArrayList<>();
      for (String change : changes) {
        PreparedStatement statement = database.connect().prepareStatement(change);
        rivals.add(
            threads.submit(
                () -> {
                  try (statement) {
                    for (int round = 0; round < rounds; round++) {
                      start.await(1, TimeUnit.MINUTES);
                      statement.executeUpdate();
                    }
                    return null;
                  }
                }));
      }
      for (Future<?> rival : rivals) {
        rival.get();
      }
    } finally {
      threads.shutdownNow();
    }
    assertThat(
            database.rows(
                "SELECT COLUMN_VALUE, COUNT(*) FROM pupils p, TABLE(p.marks) WHERE COLUMN_VALUE > 3 GROUP BY COLUMN_VALUE"))
        .containsExactlyInAnyOrder("4 | " + rounds, "5 | " + rounds);
    assertThat(storedElements()).isEqualTo(3 + 2 * rounds);
  }

  @OnEachBackend
  void errorsNameTheOwnerAndTheScope() throws SQLException {
    database.execute(
        "CREATE TYPE room_t AS OBJECT (n NUMBER)",
        "CREATE TYPE rooms_t AS TABLE OF room_t",
        "CREATE TABLE rooms OF room_t",
        "CREATE TABLE sheds OF room_t",
        "CREATE TABLE wings (hall REF room_t SCOPE IS rooms, spare rooms_t) NESTED TABLE spare STORE AS spares",
        "ALTER TABLE spares ADD CHECK (n > 0)",
        "INSERT INTO sheds VALUES (1)");
    assertThatThrownBy(
            () -> database.execute("INSERT INTO wings (hall) SELECT REF(s) FROM sheds s"))
        .hasMessage("The reference in column HALL of table WINGS is outside its scope, ROOMS.");
    assertThatThrownBy(
            () -> database.execute("INSERT INTO wings (spare) VALUES (rooms_t(room_t(0)))"))
        .hasMessageContaining("collection SPARE of table WINGS");
    assertThat(database.rows("SELECT * FROM wings")).isEmpty();
  }
}

package org.oorel.driver.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oorel.driver.testing.Sql.assertRefused;
import static org.oorel.driver.testing.Sql.execute;
import static org.oorel.driver.testing.Sql.rows;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.oorel.driver.testing.OnEachBackend;
import org.oorel.driver.testing.TestDatabase;
import org.oorel.rewriter.plan.CounterCheck;

class AtomicWorkTest {
  private Connection connection;
  private Connection observer;
  private Session session;

  @BeforeEach
  void open(TestDatabase database) throws SQLException {
    connection = database.connectDirectly();
    observer = database.connectDirectly();
    session = Session.open(connection, Options.DEFAULT);
    execute(connection, "CREATE TABLE berths (n INT PRIMARY KEY)");
  }

  @OnEachBackend
  void inAutoCommitModeItIsATransactionOfItsOwn() throws SQLException {
    session.atomically(() -> insert(1, 2));
    assertRefused("23505", () -> session.atomically(() -> insert(3, 1)));

    assertThat(berths(observer)).containsExactly("1", "2");
    assertThat(connection.getAutoCommit()).isTrue();
  }

  @OnEachBackend
  void inATransactionItTakesBackOnlyItsOwnWork() throws SQLException {
    session.setAutoCommit(false);
    assertJoinsTheTransaction();
    session.commit();

    assertThat(berths(observer)).containsExactly("1", "2");
  }

  @OnEachBackend
  void aTextualBeginOpensATransactionToo() throws SQLException {
    execute(connection, "BEGIN");
    assertJoinsTheTransaction();
    execute(connection, "ROLLBACK");

    assertThat(berths(connection)).isEmpty();
  }

  @OnEachBackend
  void itNests() throws SQLException {
    session.setAutoCommit(false);

    assertRefused(
        "23505",
        () ->
            session.atomically(
                () -> {
                  insert(1);
                  session.atomically(() -> insert(2));
                  return insert(2);
                }));

    assertThat(berths(connection)).isEmpty();
  }

  @OnEachBackend
  void aCounterRestartsOnlyIfItsQueryReturnsARow() throws SQLException {
    execute(connection, "CREATE SEQUENCE tickets");
    String restart = "ALTER SEQUENCE tickets RESTART WITH ";

    session.advance(
        List.of(
            new CounterCheck("SELECT 40", restart),
            new CounterCheck("SELECT n FROM berths", restart)));

    assertThat(rows(connection, "SELECT NEXTVAL('tickets')")).containsExactly("40");
  }

  private void assertJoinsTheTransaction() throws SQLException {
    insert(1);
    session.atomically(() -> insert(2));
    assertRefused("23505", () -> session.atomically(() -> insert(3, 1)));

    assertThat(berths(connection)).containsExactly("1", "2");
    assertThat(berths(observer)).isEmpty();
  }

  private int insert(int... numbers) throws SQLException {
    for (int number : numbers) {
      execute(connection, "INSERT INTO berths VALUES (" + number + ")");
    }
    return numbers.length;
  }

  private static List<String> berths(Connection connection) throws SQLException {
    return rows(connection, "SELECT n FROM berths ORDER BY n");
  }
}

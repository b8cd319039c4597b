package org.oorel.driver.routine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oorel.driver.testing.Sql.assertRefused;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.oorel.driver.testing.OnEachBackend;
import org.oorel.driver.testing.Product;
import org.oorel.driver.testing.Sql;
import org.oorel.driver.testing.TestDatabase;

/** The timeouts here only end a test that would otherwise hang. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StoppingTest {
  private static final String ENDLESS_LOOP =
      """
      BEGIN
        INSERT INTO marks VALUES (1);
        LOOP
          BEGIN NULL; EXCEPTION WHEN OTHERS THEN NULL; END;
        END LOOP;
      EXCEPTION WHEN OTHERS THEN NULL;
      END;
      """;

  private static final String ENDLESS_QUERY =
      """
      DECLARE total NUMBER;
      BEGIN
        FOR i IN 1..1000 LOOP INSERT INTO marks VALUES (i); END LOOP;
        SELECT SUM(a.n + b.n + c.n + d.n) INTO total FROM marks a, marks b, marks c, marks d;
      EXCEPTION WHEN OTHERS THEN NULL;
      END;
      """;

  private Connection connection;

  @BeforeEach
  void createTable(TestDatabase database) throws SQLException {
    connection = database.connect("oorel.dialect=oracle");
    Sql.execute(connection, "CREATE TABLE marks (n NUMBER)");
  }

  @OnEachBackend
  void aTimeoutEndsALoopOrAQueryAndUndoesTheWork() throws SQLException {
    Statement statement = connection.createStatement();
    statement.setQueryTimeout(1);
    for (String block : List.of(ENDLESS_LOOP, ENDLESS_QUERY)) {
      assertRefused("57014", () -> statement.execute(block))
          .isInstanceOf(SQLTimeoutException.class);
    }
    statement.setQueryTimeout(0);
    assertThat(Sql.rows(connection, "SELECT n FROM marks")).isEmpty();
  }

  @OnEachBackend
  void cancelEndsALoopOrAQueryAndLeavesTheStatementUsable() throws Exception {
    Statement statement = connection.createStatement();
    for (String block : List.of(ENDLESS_LOOP, ENDLESS_QUERY)) {
      FutureTask<Boolean> running = new FutureTask<>(() -> statement.execute(block));
      new Thread(running).start();
      assertRefused("57014", () -> cancelUntilDone(statement, running));
    }
    statement.execute("BEGIN INSERT INTO marks VALUES (2); END;");
    assertThat(Sql.rows(connection, "SELECT n FROM marks")).containsExactly("2");
  }

  private static void cancelUntilDone(Statement statement, FutureTask<Boolean> running)
      throws Throwable {
    while (true) {
      try {
        running.get(700, TimeUnit.MILLISECONDS);
        return;
      } catch (TimeoutException stillRunning) {
        statement.cancel();
      } catch (ExecutionException e) {
        throw e.getCause();
      }
    }
  }

  @OnEachBackend
  void recursionGoesAsDeepAsTheLimitAndNoHandlerCatchesThat() throws SQLException {
    Sql.execute(
        connection,
        """
        CREATE FUNCTION depth(n NUMBER) RETURN NUMBER IS
        BEGIN
          IF n = 1 THEN RETURN 1; END IF;
          RETURN depth(n - 1) + 1;
        EXCEPTION WHEN OTHERS THEN RETURN 0;
        END;
        """);
    assertThat(Sql.rows(connection, "SELECT depth(200) FROM dual")).containsExactly("200");
    assertRefused(connection, "54001", "SELECT depth(201) FROM dual").hasMessageContaining("200");
  }

  @OnEachBackend
  void recursionThroughSqlMeetsTheLimitBeforeTheStackEnds() throws SQLException {
    Sql.execute(
        connection,
        "INSERT INTO marks VALUES (1)",
        """
        CREATE FUNCTION staged(m NUMBER) RETURN NUMBER IS
          total NUMBER;
        BEGIN
          FOR i IN 1..1 LOOP SELECT SUM(staged(n + m)) INTO total FROM marks; END LOOP;
          RETURN total;
        END;
        """,
        "CREATE PROCEDURE again IS BEGIN EXECUTE IMMEDIATE 'BEGIN again; END;'; END;");
    for (String sql : List.of("SELECT staged(n) FROM marks", "BEGIN again; END;")) {
      assertRefused(connection, "54001", sql).hasMessageContaining("more than 200 deep");
    }
  }

  @OnEachBackend(Product.H2)
  void outputIsBounded() throws SQLException {
    Statement statement = connection.createStatement();
    assertRefused(
        "54000", () -> statement.execute("BEGIN LOOP DBMS_OUTPUT.PUT_LINE('y'); END LOOP; END;"));
    assertThat(Programs.outputOf(statement)).hasSize(1_000_000);
  }

  @OnEachBackend
  void aNumberCannotGrowWithoutBounds() throws SQLException {
    assertRefused(
        connection, "22003", "DECLARE n NUMBER := 3; BEGIN LOOP n := n * n; END LOOP; END;");
  }
}

package org.oorel.driver.routine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oorel.driver.testing.Sql.assertRefused;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.oorel.driver.testing.OnEachBackend;
import org.oorel.driver.testing.Product;
import org.oorel.driver.testing.Sql;
import org.oorel.driver.testing.TestDatabase;

class AtomicityTest {
  private Connection connection;

  @BeforeEach
  void createTable(TestDatabase database) throws SQLException {
    connection = database.connect("oorel.dialect=oracle");
    Sql.execute(
        connection,
        "CREATE TABLE marks (n NUMBER PRIMARY KEY)",
        """
        CREATE PROCEDURE fail IS
        BEGIN
          DBMS_OUTPUT.PUT_LINE('failing');
          RAISE_APPLICATION_ERROR(-20001, 'No.');
        END;
        """);
  }

  private List<String> marks() throws SQLException {
    return Sql.rows(connection, "SELECT n FROM marks ORDER BY n");
  }

  @OnEachBackend
  void aFailureUndoesTheBlockButNotTheTransaction() throws SQLException {
    connection.setAutoCommit(false);
    Statement statement = connection.createStatement();
    statement.execute("INSERT INTO marks VALUES (1)");
    assertRefused(
            "45000", () -> statement.execute("BEGIN INSERT INTO marks VALUES (2); fail; END;"))
        .hasMessage("ORA-20001: No. (in FAIL)")
        .returns(20001, SQLException::getErrorCode);
    assertThat(Programs.outputOf(statement)).containsExactly("failing");
    connection.commit();
    assertThat(marks()).containsExactly("1");
  }

  @OnEachBackend
  void aHandledErrorUndoesOnlyItsOwnStatement() throws SQLException {
    String block =
        """
        BEGIN
          INSERT INTO marks VALUES (1);
          INSERT INTO marks SELECT 2 FROM dual UNION ALL SELECT 1 FROM dual;
        EXCEPTION WHEN DUP_VAL_ON_INDEX THEN
          INSERT INTO marks VALUES (3);
          DBMS_OUTPUT.PUT_LINE(SQLCODE);
        END;
        """;
    assertThat(Programs.outputOf(connection, block)).containsExactly("-1");
    assertThat(marks()).containsExactly("1", "3");
  }

  @OnEachBackend
  void whatWasCommittedStaysHoweverTheTransactionBegan() throws SQLException {
    String block =
        """
        BEGIN
          INSERT INTO marks VALUES (%s); COMMIT;
          INSERT INTO marks VALUES (8); ROLLBACK;
          INSERT INTO marks VALUES (9); fail;
        END;
        """;
    assertRefused(connection, "45000", block.formatted(1));
    assertThat(connection.getAutoCommit()).isTrue();
    Sql.execute(connection, "BEGIN");
    assertRefused(connection, "45000", block.formatted(2));
    Sql.execute(connection, "COMMIT");
    connection.setAutoCommit(false);
    assertRefused(connection, "45000", block.formatted(3));
    connection.commit();
    assertThat(marks()).containsExactly("1", "2", "3");
  }

  @OnEachBackend
  void aLongCursorOutlivesCommitsAndSeesNoLaterRows() throws SQLException {
    Sql.execute(
        connection,
        "BEGIN FOR i IN 1..1200 LOOP INSERT INTO marks VALUES (i); END LOOP; END;",
        """
        BEGIN
          FOR mark IN (SELECT n FROM marks) LOOP
            INSERT INTO marks VALUES (mark.n + 5000);
            IF MOD(mark.n, 550) = 0 THEN COMMIT; END IF;
          END LOOP;
        END;
        """);
    assertThat(marks()).hasSize(2400);
  }

  @OnEachBackend
  void dynamicDdlIsAsTransactionalAsTheBackends(TestDatabase database) throws SQLException {
    assertRefused(
        connection,
        "45000",
        """
        BEGIN
          INSERT INTO marks VALUES (1);
          EXECUTE IMMEDIATE 'CREATE TYPE spot_t AS OBJECT (x NUMBER)';
          EXECUTE IMMEDIATE 'CREATE TABLE spots OF spot_t';
          EXECUTE IMMEDIATE 'INSERT INTO marks VALUES (:n + :n)' USING 2, 3;
          fail;
        END;
        """);
    if (database.product() == Product.H2) {
      assertThat(marks()).containsExactly("1");
      assertThat(Sql.rows(connection, "SELECT VALUE(s) FROM spots s")).isEmpty();
    } else {
      assertThat(marks()).isEmpty();
      assertRefused(connection, "42704", "DROP TYPE spot_t");
    }
  }

  @OnEachBackend
  void aBlockGoesOnAfterDynamicSqlHasFailed() throws SQLException {
    String block =
        """
        DECLARE answer VARCHAR2(9);
        BEGIN
          BEGIN
            EXECUTE IMMEDIATE 'DROP TABLE absent';
          EXCEPTION WHEN OTHERS THEN DBMS_OUTPUT.PUT_LINE(SQLCODE);
          END;
          EXECUTE IMMEDIATE 'SELECT :1 / 2 FROM dual WHERE '':x'' IS NOT NULL' INTO answer USING 7;
          DBMS_OUTPUT.PUT_LINE(answer);
        END;
        """;
    assertThat(Programs.outputOf(connection, block)).containsExactly("-942", "3.5");
  }

  @OnEachBackend
  void aBlockGoesOnAfterACursorHasFailedMidway() throws SQLException {
    String block =
        """
        BEGIN
          FOR i IN 1..700 LOOP INSERT INTO marks VALUES (i); END LOOP;
          FOR mark IN (SELECT 1 / (n - 650) AS part FROM marks) LOOP NULL; END LOOP;
        EXCEPTION WHEN ZERO_DIVIDE THEN
          DELETE FROM marks WHERE n > 1;
        END;
        """;
    Sql.execute(connection, block);
    assertThat(marks()).containsExactly("1");
  }

  @OnEachBackend
  void aBadNumberIsAValueErrorToo() throws SQLException {
    String block =
        """
        DECLARE word VARCHAR2(9) := 'seven';
        BEGIN
          DBMS_OUTPUT.PUT_LINE(TO_NUMBER(word));
        EXCEPTION WHEN VALUE_ERROR THEN DBMS_OUTPUT.PUT_LINE('no number');
        END;
        """;
    assertThat(Programs.outputOf(connection, block)).containsExactly("no number");
  }
}

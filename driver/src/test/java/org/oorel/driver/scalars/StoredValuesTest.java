package org.oorel.driver.scalars;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oorel.driver.testing.Sql.assertRefused;
import static org.oorel.driver.testing.Sql.execute;
import static org.oorel.driver.testing.Sql.rows;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import org.junit.jupiter.api.BeforeEach;
import org.oorel.driver.testing.OnEachBackend;
import org.oorel.driver.testing.TestDatabase;

/** What Oracle's types keep, convert and refuse as attributes of an object table. */
class StoredValuesTest {
  private Connection oracle;

  @BeforeEach
  void createTable(TestDatabase database) throws SQLException {
    oracle = database.connect("oorel.dialect=oracle");
    execute(
        oracle,
        """
        CREATE TYPE sample_t AS OBJECT (
          id INTEGER, amount NUMBER, price NUMBER(5, 2), hundreds NUMBER(3, -2), code CHAR(3),
          label VARCHAR2(5), made DATE, notes CLOB, tag RAW(2), term INTERVAL YEAR(4) TO MONTH)
        """,
        "CREATE TABLE samples OF sample_t (id PRIMARY KEY)",
        "INSERT INTO samples (id) VALUES (1)");
  }

  @OnEachBackend
  void convertsWhatIsAssigned() throws SQLException {
    assertStored(
        "amount",
        "12345678901234567890123456789.012345678",
        "12345678901234567890123456789.012345678");
    assertStored("amount", "'100'", "100");
    assertStored("price", "1.005", "1.01");
    assertStored("price", "id / 3", ".33");
    assertStored("hundreds", "id * 1250", "1300");
    assertStored("code", "'a'", "a  ");
    assertStored("label", "id / 2", ".5");
    assertStored("label", "''", "NULL");
    assertStored("made", "'24 Jun 2003'", "24-JUN-03");
    assertStored("notes", "'long'", "long");
    assertStored("tag", "'0aff'", "0AFF");
  }

  @OnEachBackend
  void keepsIntervalsOfManyYears() throws SQLException {
    execute(oracle, "UPDATE samples SET term = '150-6', made = '2000-01-01'");
    assertThat(rows(oracle, "SELECT TO_CHAR(made + term, 'YYYY-MM') FROM samples"))
        .containsExactly("2150-07");
  }

  @OnEachBackend
  void refusesWhatDoesNotFit() throws SQLException {
    assertRefused(oracle, "22001", "UPDATE samples SET label = 'abcdef'");
    assertRefused(oracle, "22001", "UPDATE samples SET label = 'abcde' || id");
    assertRefused(oracle, "22001", "UPDATE samples SET code = 'abc' || id");
    assertRefused(oracle, "22003", "UPDATE samples SET price = 999.995");
    assertRefused(oracle, "42804", "UPDATE samples SET amount = SYSDATE");
    assertRefused(oracle, "22007", "UPDATE samples SET made = '01/02/2003'")
        .hasMessageContaining("TO_DATE");
    try (PreparedStatement update = oracle.prepareStatement("UPDATE samples SET label = ?")) {
      update.setString(1, "abcdef");
      assertRefused("22001", update::executeUpdate);
    }
  }

  @OnEachBackend
  void averagesExactly() throws SQLException {
    execute(oracle, "INSERT INTO samples (id) VALUES (2)", "INSERT INTO samples (id) VALUES (4)");
    String exact = "2.333333333333333333333333333333";
    assertThat(rows(oracle, "SELECT TO_CHAR(ROUND(AVG(id), 30)) FROM samples"))
        .containsExactly(exact);
  }

  @OnEachBackend
  void takesEachSequenceValueOnce() throws SQLException {
    execute(oracle, "CREATE SEQUENCE tickets");
    assertThat(rows(oracle, "SELECT 'no. ' || tickets.NEXTVAL FROM dual")).containsExactly("no. 1");
    assertRefused(oracle, "0A001", "SELECT LEAST(tickets.NEXTVAL, 5) FROM dual");
    assertThat(rows(oracle, "SELECT tickets.CURRVAL FROM dual")).containsExactly("1");
  }

  @OnEachBackend
  void findsAKeyThroughItsIndex(TestDatabase database) throws SQLException {
    Connection backend = database.connectDirectly();
    String query = oracle.nativeSQL("SELECT label FROM samples WHERE id = '7'");
    assertThat(String.join("\n", rows(backend, "EXPLAIN " + query)))
        .containsAnyOf("Index Cond", "ID = ");
  }

  private void assertStored(String column, String value, String text) throws SQLException {
    execute(oracle, "UPDATE samples SET " + column + " = " + value);
    assertThat(rows(oracle, "SELECT TO_CHAR(" + column + ") FROM samples"))
        .as(value)
        .containsExactly(text);
  }
}

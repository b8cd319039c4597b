package org.oorel.driver.error;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.oorel.driver.testing.Product.H2;
import static org.oorel.driver.testing.Sql.execute;

import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import org.junit.jupiter.api.BeforeEach;
import org.oorel.catalog.Catalog;
import org.oorel.driver.testing.OnEachBackend;
import org.oorel.driver.testing.TestDatabase;
import org.oorel.rewriter.backend.RaisedError;

/** What the user reads when the backend refuses a rewritten statement. */
class BackendErrorsTest {
  private TestDatabase database;

  @BeforeEach
  void createFleet(TestDatabase database) throws SQLException {
    this.database = database;
    database.execute(
        "CREATE ROW TYPE quay_t (town VARCHAR(5))",
        "CREATE ROW TYPE vessel_t (hull INTEGER, sign VARCHAR(9), home quay_t)",
        "CREATE ROW TYPE ferry_t (decks INTEGER NOT NULL) UNDER vessel_t",
        "CREATE TABLE vessels OF TYPE vessel_t (PRIMARY KEY (hull))",
        "CREATE TABLE ferries OF TYPE ferry_t (UNIQUE (sign), CHECK (decks < 9)) UNDER vessels",
        "INSERT INTO ferries VALUES (1, 'DK1', NULL, 3)");
  }

  @OnEachBackend
  void notNullOnASubtable() throws SQLException {
    database
        .assertRefused("23502", "INSERT INTO ferries VALUES (2, 'DK2', NULL, NULL)")
        .isInstanceOf(SQLIntegrityConstraintViolationException.class)
        .hasMessage("NULL is not allowed in column DECKS of subtable FERRIES.");
  }

  @OnEachBackend
  void aKeyOfASubtable() {
    assertThat(failure("23505", "INSERT INTO ferries VALUES (2, 'DK1', NULL, 3)"))
        .matches(
            "Duplicate value for UNIQUE \\(SIGN\\) of subtable FERRIES\\. Key: \\('?DK1'?\\)\\.");
  }

  @OnEachBackend
  void aPrimaryKeyComesWithoutTheStoredRow() {
    assertThat(failure("23505", "INSERT INTO vessels VALUES (1, 'DK2', NULL)"))
        .isEqualTo("Duplicate value for PRIMARY KEY (HULL) of table VESSELS. Key: (1).");
  }

  @OnEachBackend
  void aCheck() {
    assertThat(failure("2351", "UPDATE ferries SET decks = 9"))
        .isEqualTo("A row violates CHECK (decks < 9) of subtable FERRIES.");
  }

  @OnEachBackend
  void aCheckThatExistingRowsViolate() {
    assertThat(failure("2351", "ALTER TABLE ferries ADD CHECK (decks > 5)"))
        .isEqualTo("A row violates CHECK (decks > 5) of subtable FERRIES.");
  }

  @OnEachBackend
  void aForeignKeyToASubtable() throws SQLException {
    database.execute("CREATE TABLE crossings (sign VARCHAR(9) REFERENCES ferries (sign))");

    assertThat(failure("235", "INSERT INTO crossings VALUES ('DK2')"))
        .startsWith("A row violates FOREIGN KEY (SIGN) REFERENCES FERRIES of table CROSSINGS.")
        .matches(".* Key: \\('?DK2'?\\)\\.");
  }

  @OnEachBackend
  void aNamedConstraintKeepsTheBackendsSentence() throws SQLException {
    database.execute(
        "ALTER TABLE ferries ADD CONSTRAINT one_each UNIQUE (hull, sign)",
        "CREATE TABLE crossings (hull INT, sign VARCHAR(9), CONSTRAINT sails FOREIGN KEY (hull, sign) REFERENCES ferries (hull, sign))");

    assertThat(failure("235", "INSERT INTO crossings VALUES (5, 'DK2')"))
        .containsIgnoringCase("sails")
        .containsPattern("\\(5, '?DK2'?\\)")
        .doesNotContain("membership");
  }

  @OnEachBackend(H2)
  void aNestedAttribute() {
    assertThat(failure("22001", "UPDATE vessels SET home = ROW(sign || sign)::quay_t"))
        .contains("HOME.TOWN");
  }

  @OnEachBackend
  void objectsThatATableDoesNotTake() throws SQLException {
    database.execute(
        "CREATE TYPE buoy_t AS OBJECT (n INTEGER) NOT FINAL",
        "CREATE TYPE bell_t UNDER buoy_t (pitch INTEGER)",
        "CREATE TABLE buoys OF buoy_t",
        "CREATE TABLE marks (mark buoy_t) COLUMN mark NOT SUBSTITUTABLE AT ALL LEVELS",
        "CREATE TABLE spares (spare buoy_t)",
        "INSERT INTO spares VALUES (bell_t(1, 440))",
        "INSERT INTO spares VALUES (NULL)");

    assertThat(failure("2351", "INSERT INTO marks SELECT spare FROM spares"))
        .isEqualTo("The value is of a type that column MARK of table MARKS does not take.");
    assertThat(failure("23502", "INSERT INTO buoys SELECT spare FROM spares"))
        .isEqualTo("A null object cannot be a row of a table, nor a stored element.");
  }

  @OnEachBackend
  void aBatch() throws SQLException {
    try (PreparedStatement insert =
        database.connection().prepareStatement("INSERT INTO ferries (hull) VALUES (?)")) {
      insert.setInt(1, 2);
      insert.addBatch();

      BatchUpdateException error =
          catchThrowableOfType(BatchUpdateException.class, insert::executeBatch);

      assertThat(error.getUpdateCounts()).hasSize(1);
      for (Throwable link : error) {
        assertThat(link).hasMessage("NULL is not allowed in column DECKS of subtable FERRIES.");
      }
    }
  }

  @OnEachBackend
  void anErrorRaisedOnPurpose() throws SQLException {
    Connection direct = database.connectDirectly();
    String raise =
        "SELECT CAST('" + new RaisedError("0D000", "Not a \"Ferry\\\".").encode() + "' AS INT)";

    SQLException error =
        SqlExceptions.translate(
            catchThrowableOfType(SQLException.class, () -> execute(direct, raise)), Catalog.EMPTY);

    assertThat(error.getSQLState()).isEqualTo("0D000");
    assertThat(error.getMessage()).isEqualTo("Not a \"Ferry\\\".");
  }

  @OnEachBackend
  void otherErrorsLoseTheRewrittenStatementAndThePositionInIt() {
    assertThat(failure("", "SELECT no_such_function(hull) FROM ferries"))
        .containsIgnoringCase("no_such_function")
        .doesNotContain("SELECT", "Position");
  }

  /** The message of a statement's error, which shows nothing of the storage. */
  private String failure(String statePrefix, String sql) {
    SQLException error = catchThrowableOfType(SQLException.class, () -> database.execute(sql));
    assertThat((Throwable) error).as("the error of %s", sql).isNotNull();
    assertThat(error.getSQLState()).as(error.getMessage()).startsWith(statePrefix);
    assertThat(error.getMessage()).doesNotContainIgnoringCase("oorel", "internal name");
    return error.getMessage();
  }
}

package org.oorel.driver.backends;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oorel.driver.testing.Product.MARIADB;
import static org.oorel.driver.testing.Sql.assertRefused;
import static org.oorel.driver.testing.Sql.execute;
import static org.oorel.driver.testing.Sql.rows;

import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.sql.Types;
import org.oorel.driver.connection.OorelConnection;
import org.oorel.driver.testing.OnEachBackend;
import org.oorel.driver.testing.Sql;
import org.oorel.driver.testing.TestDatabase;

/** Where MariaDB differs from the other backends, and what oorel makes of that. */
class MariadbTest {
  @OnEachBackend(MARIADB)
  void whatItCannotEnforceIsRefusedAtTheDdl(TestDatabase database) throws SQLException {
    database.execute(
        "CREATE TYPE pen_t AS (no NUMERIC(4), boss NUMERIC(9)) NOT FINAL",
        "CREATE TYPE quill_t UNDER pen_t AS (bird VARCHAR(9)) NOT FINAL",
        "CREATE TABLE pens OF pen_t (PRIMARY KEY (no))",
        "CREATE TABLE quills OF quill_t UNDER pens");

    database
        .assertRefused("0A001", "ALTER TABLE pens ADD FOREIGN KEY (boss) REFERENCES pens")
        .hasMessageContaining("Declare BOSS with the type");
    database
        .assertRefused(
            "0A001", "CREATE TABLE loans (pen NUMERIC(4) REFERENCES quills ON DELETE SET NULL)")
        .hasMessageContaining("ON DELETE CASCADE");
    database
        .assertRefused(
            "0A001", "CREATE TABLE loans (pen NUMERIC(4) REFERENCES pens ON DELETE SET DEFAULT)")
        .hasMessageContaining("SET DEFAULT");
    database
        .assertRefused("0A001", "CREATE TABLE loans (pen NUMERIC(4) REFERENCES pens DEFERRABLE)")
        .hasMessageContaining("defer");
    database.assertRefused(
        "0A001",
        "CREATE TABLE loans (pen NUMERIC(4) REFERENCES pens ON UPDATE CASCADE, CHECK (pen > 0))");
    for (String type : new String[] {"TIMESTAMP WITH TIME ZONE", "TIMESTAMP(9)", "NUMERIC(66)"}) {
      database.assertRefused("0A001", "ALTER TYPE pen_t ADD ATTRIBUTE more " + type + " CASCADE");
    }
    assertSound(database);
  }

  @OnEachBackend(MARIADB)
  void aTextThatIsNoNumberEqualsNone(TestDatabase database) throws SQLException {
    database.execute(
        "CREATE TYPE pen_t AS (no INTEGER, make VARCHAR(9)) NOT FINAL",
        "CREATE TABLE pens OF pen_t",
        "INSERT INTO pens VALUES (1, 'Lark')");

    for (String condition :
        new String[] {"no = '1x'", "make = 0", "no IN ('1x', '2')", "no BETWEEN '0x' AND 3"}) {
      database.assertRefused("22018", "SELECT no FROM pens WHERE " + condition);
      database.assertRefused("22018", "DELETE FROM pens WHERE " + condition);
    }
    assertThat(database.rows("SELECT make FROM pens WHERE no = '1'")).containsExactly("Lark");
  }

  @OnEachBackend(MARIADB)
  void aChangeOfTypeRoundsNoStoredValue(TestDatabase database) throws SQLException {
    database.execute(
        "CREATE CLASS cheese (price NUMERIC(5, 2), notes VARCHAR(2000))",
        "INSERT INTO cheese VALUES (7.25, repeat('x', 1500))");

    database.assertRefused("22003", "ALTER CLASS cheese MODIFY price NUMERIC(5, 1)");
    database.assertRefused("22001", "ALTER CLASS cheese MODIFY notes VARCHAR(1000)");
    database.execute(
        "ALTER CLASS cheese MODIFY notes VARCHAR(3000)",
        "ALTER CLASS cheese RENAME ATTRIBUTE notes AS story",
        "UPDATE cheese SET story = story || story");
    database.assertRefused("22001", "UPDATE cheese SET story = story || 'x'");
    assertThat(database.rows("SELECT price, char_length(story) FROM cheese"))
        .containsExactly("7.25 | 3000");
    assertSound(database);
  }

  @OnEachBackend(MARIADB)
  void aForeignKeyTakesTheTypeOfItsTarget(TestDatabase database) throws SQLException {
    database.execute(
        "CREATE TABLE Towns (code VARCHAR(3) COLLATE utf8mb4_general_ci PRIMARY KEY)",
        "INSERT INTO Towns VALUES ('ELY')");
    Connection oracle = database.connect("oorel.dialect=oracle");
    execute(
        oracle,
        "CREATE TYPE hive_t AS OBJECT (no NUMBER)",
        "CREATE TABLE hives OF hive_t",
        "CREATE TABLE keepers (no NUMBER PRIMARY KEY, mentor NUMBER(2) REFERENCES keepers, town VARCHAR2(3) REFERENCES TOWNS, hive REF hive_t REFERENCES hives ON DELETE SET NULL)",
        "INSERT INTO hives VALUES (1)",
        "INSERT INTO keepers SELECT 1, 1, 'ELY', REF(h) FROM hives h",
        "DELETE FROM hives");

    assertRefused(oracle, "23503", "INSERT INTO keepers (no, mentor) VALUES (2, 3)");
    assertRefused(oracle, "23503", "INSERT INTO keepers (no, town) VALUES (2, 'RYE')");
    assertThat(rows(oracle, "SELECT * FROM keepers")).containsExactly("1 | 1 | ELY | NULL");
  }

  @OnEachBackend(MARIADB)
  void anAdoptedTableKeepsTheMeaningOfItsStatements(TestDatabase database) throws SQLException {
    String query =
        "SELECT no, n / 2, CAST(n + 100 AS CHAR), LENGTH(name), flags + 0 FROM Orders WHERE name = 'É'";
    database.execute(
        "CREATE TABLE Orders (no INT UNSIGNED AUTO_INCREMENT PRIMARY KEY, name VARCHAR(9), n INT DEFAULT 7, flags TINYINT(1), CHECK (name <> 'it\\'s'))",
        "CREATE TABLE notes (text VARCHAR(40))",
        "CREATE TABLE rush UNDER Orders (hours INT)",
        "INSERT INTO RUSH (name, flags) VALUES ('é', 5)",
        "INSERT INTO notes VALUES ('it\\'s from rush')");

    assertThat(database.rows(query)).containsExactly("1 | 3.5 | 107 | 2 | 5");
    assertThat(database.rows("SELECT text FROM notes")).containsExactly("it's from rush");
    database.assertRefused("23514", "INSERT INTO rush (name) VALUES ('it''s')");
    database
        .assertRefused("42601", "SELECT 'it\\'s', o.* FROM Orders o")
        .hasMessageContaining("backslash");
    database.assertRefused("0A001", "SELECT no FROM Orders /*! WHERE no = 0 */");

    DatabaseMetaData metaData = database.connection().getMetaData();
    String catalog = database.connection().getCatalog();
    assertThat(Sql.listed(metaData.getTables(catalog, null, "%", null), "TABLE_NAME"))
        .containsExactlyInAnyOrder("orders", "notes", "rush");
    assertThat(Sql.listed(metaData.getColumns(catalog, null, "Orders", "%"), "COLUMN_NAME"))
        .containsExactly("no", "name", "n", "flags");
    assertThat(Sql.listed(metaData.getPrimaryKeys(catalog, null, "rush"), "COLUMN_NAME"))
        .containsExactly("no");
    assertSound(database);
  }

  @OnEachBackend(MARIADB)
  void tablesMergeWhateverTheServerHasNamedTheirParts(TestDatabase database) throws SQLException {
    database.execute(
        "CREATE TABLE lamp (watts INT, CHECK (watts > 0), KEY shared (watts))",
        "CREATE TABLE clock (hands INT, CHECK (hands < 4), KEY shared (hands))",
        "INSERT INTO clock VALUES (3)",
        "CREATE TABLE alarm (tune INT CHECK (tune > 0)) INHERITS (lamp, clock)",
        // The server forgets a check's table when it opens one under an alias.
        "FLUSH TABLES",
        "SELECT a.tune FROM alarm a",
        "ALTER TABLE alarm RENAME COLUMN tune TO chime",
        "BEGIN",
        "CREATE TABLE cuckoo () INHERITS (clock)");

    database.assertRefused("23514", "INSERT INTO alarm (watts) VALUES (0)");
    database.assertRefused("23514", "INSERT INTO alarm (hands) VALUES (4)");
    database.assertRefused("23514", "INSERT INTO alarm (chime) VALUES (0)");
    assertThat(database.rows("SELECT hands FROM clock")).containsExactly("3");
    assertSound(database);
  }

  @OnEachBackend(MARIADB)
  void queriesGoRoundItsGaps(TestDatabase database) throws SQLException {
    Connection oracle = database.connect("oorel.dialect=oracle");
    execute(
        oracle,
        "CREATE TABLE laps (no NUMBER(2), secs NUMBER(3))",
        "INSERT INTO laps VALUES (1, 75), (2, 68), (3, 70)");

    assertThat(
            rows(
                oracle,
                "SELECT ROWNUM, no FROM (SELECT no FROM LAPS ORDER BY secs DESC) WHERE ROWNUM < 3"))
        .containsExactly("1 | 1", "2 | 3");
    assertThat(
            rows(
                Sql.firstRow(
                    oracle,
                    "SELECT no FROM (SELECT no FROM laps ORDER BY secs) WHERE ROWNUM < ?",
                    3)))
        .containsExactly("3");
    assertThat(rows(oracle, "SELECT no FROM (SELECT no FROM laps ORDER BY secs OFFSET 2 ROWS)"))
        .containsExactly("1");
    assertThat(
            rows(
                oracle,
                "WITH r (n, s) AS (SELECT 1, 'a' FROM dual UNION ALL SELECT n / 2, s || 'b' FROM r WHERE n > 0.4) SELECT * FROM r"))
        .containsExactly("1 | a", "0.5 | ab", "0.25 | abb");
    assertThat(
            rows(
                oracle,
                "SELECT LTRIM('\\]a-^x', ']\\^a-'), RTRIM('axyx', 'xy'), TO_CHAR(no, '$09.9'), POWER(no + 0.1, 2) FROM laps WHERE no = 1"))
        .containsExactly("x | a |  $01.0 | 1.21");
    assertRefused(oracle, "22007", "SELECT TO_DATE('2003-06-2' || no, 'DD/MM/YYYY') FROM laps");
    assertRefused(oracle, "0A001", "SELECT 1 FROM laps a FULL JOIN laps b ON a.no = b.secs");
  }

  @OnEachBackend(MARIADB)
  void programsAndDdlDoToo(TestDatabase database) throws SQLException {
    Connection oracle = database.connect("oorel.dialect=oracle");
    execute(
        oracle,
        "CREATE SEQUENCE Tickets START WITH 5 MAXVALUE 9999999999999999999999999999 NOCACHE NOCYCLE",
        "CREATE TABLE seats (no NUMBER(2) PRIMARY KEY, price NUMBER(5, 2) DEFAULT 3 NOT NULL)",
        "CREATE INDEX by_price ON SEATS (price)",
        "DROP INDEX by_price",
        "COMMENT ON COLUMN seats.price IS 'It''s in €\\'",
        "CREATE TABLE sales (seat NUMBER(2))",
        "INSERT INTO sales VALUES (1), (2)",
        "CREATE TRIGGER doubled BEFORE UPDATE ON sales FOR EACH ROW BEGIN :NEW.seat := 2 * :NEW.seat; END;",
        "INSERT INTO seats (no) VALUES (TICKETS.NEXTVAL)");

    assertThat(rows(oracle, "UPDATE sales SET seat = seat + 1 RETURNING seat"))
        .containsExactlyInAnyOrder("4", "6");
    try (CallableStatement raise =
        oracle.prepareCall(
            "BEGIN UPDATE seats SET price = price / 8 WHERE no = 5 RETURNING price INTO ?; END;")) {
      raise.registerOutParameter(1, Types.NUMERIC);
      raise.execute();
      assertThat(raise.getBigDecimal(1)).isEqualByComparingTo("0.38");
    }
    assertThat(
            Sql.listed(
                oracle.getMetaData().getColumns(oracle.getCatalog(), null, "seats", "price"),
                "REMARKS",
                "IS_NULLABLE"))
        .containsExactly("it's in €\\ no");
  }

  private static void assertSound(TestDatabase database) throws SQLException {
    assertThat(database.connection().unwrap(OorelConnection.class).inspect()).isEmpty();
  }
}

package org.oorel.driver.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oorel.driver.testing.Sql.assertRefused;

import java.math.BigDecimal;
import java.sql.Array;
import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.Ref;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Struct;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.oorel.driver.testing.OnEachBackend;
import org.oorel.driver.testing.Sql;
import org.oorel.driver.testing.TestDatabase;

class ArrayTest {
  private TestDatabase database;
  private Connection connection;

  @BeforeEach
  void createSchema(TestDatabase database) throws SQLException {
    this.database = database;
    this.connection = database.connection();
    database.execute(
        "CREATE TYPE nums_t AS TABLE OF NUMBER",
        "CREATE TYPE tags_t AS VARRAY(2) OF VARCHAR2(12)",
        "CREATE TYPE grid_t AS VARRAY(5) OF tags_t",
        "CREATE TYPE bird_t AS OBJECT (name VARCHAR2(20), tags tags_t) NOT FINAL",
        "CREATE TYPE owl_t UNDER bird_t (hoots NUMBER)",
        "CREATE TYPE flock_t AS TABLE OF bird_t",
        "CREATE TYPE ringed_t AS TABLE OF REF bird_t",
        "CREATE TABLE birds OF bird_t",
        """
        CREATE TABLE hides (nums nums_t, tags tags_t, grid grid_t, flock flock_t, ringed ringed_t)
          NESTED TABLE nums STORE AS hide_nums
          NESTED TABLE flock STORE AS hide_flock
          NESTED TABLE ringed STORE AS hide_ringed
        """,
        "INSERT INTO hides (nums) VALUES (nums_t(1, 2.5, NULL, 100))");
  }

  private Array read(String query) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      ResultSet row = statement.executeQuery(query);
      assertThat(row.next()).isTrue();
      assertThat(row.getMetaData().getColumnType(1)).isEqualTo(Types.ARRAY);
      Array array = row.getArray(1);
      assertThat(row.wasNull()).isEqualTo(array == null);
      return array;
    }
  }

  private Array roundTrip(String column, Object value) throws SQLException {
    try (PreparedStatement update =
        connection.prepareStatement("UPDATE hides SET " + column + " = ?")) {
      assertThat(update.getParameterMetaData().getParameterType(1)).isEqualTo(Types.ARRAY);
      update.setObject(1, value);
      assertThat(update.executeUpdate()).isOne();
    }
    return read("SELECT " + column + " FROM hides");
  }

  private Array array(String typeName, Object... elements) throws SQLException {
    return connection.createArrayOf(typeName, elements);
  }

  private static Object[] elementsOf(Array array) throws SQLException {
    return (Object[]) array.getArray();
  }

  @OnEachBackend
  void readsInEveryFormAfterItsResultIsClosed() throws SQLException {
    Array nums = read("SELECT nums FROM hides");
    nums.free();
    assertThat(nums)
        .hasToString("NUMS_T(1, 2.5, NULL, 100)")
        .isEqualTo(array("nums_t", 1, 2.5, null, 100))
        .hasSameHashCodeAs(array("nums_t", 1, 2.5, null, 100));
    assertThat(nums.getBaseType()).isEqualTo(Types.NUMERIC);
    assertThat((BigDecimal[]) nums.getArray(3, 9)).containsExactly(null, new BigDecimal("100"));
    assertThat(Sql.rows(nums.getResultSet(2, 2))).containsExactly("2 | 2.5", "3 | NULL");
    assertThat(nums.getResultSet().getMetaData().getColumnType(2)).isEqualTo(Types.NUMERIC);
    assertRefused("22023", () -> nums.getArray(0, 1));
  }

  @OnEachBackend
  void nullAndEmptyDiffer() throws SQLException {
    assertThat(elementsOf(roundTrip("nums", array("nums_t")))).isEmpty();
    assertThat(roundTrip("nums", null)).isNull();
  }

  @OnEachBackend
  void carriesEveryKindOfScalar() throws SQLException {
    assertCarries("BOOLEAN", true, false);
    assertCarries("BINARY_FLOAT", 0.1f, -3e30f, Float.NaN);
    assertCarries("BINARY_DOUBLE", 0.1 + 0.2, 1e-300, Double.NEGATIVE_INFINITY);
    assertCarries("NUMBER(7,2)", new BigDecimal("-0.50"), new BigDecimal("99999.99"));
    assertCarries(
        "NUMBER", new BigDecimal("1000000000000000000000000000001"), new BigDecimal("1E-20"));
    assertCarries("CHAR(3)", "a  ", " b ");
    assertCarries("VARCHAR2(30)", "-", "=", "%p%c%s%", "a,b;c", " it's \"é\" ", "\\x\n🦉", "NULL");
    assertCarries("CLOB", "long;".repeat(2000));
    assertCarries("RAW(4)", new byte[] {0, -1, 59}, new byte[] {44});
    assertCarries("BLOB", (Object) new byte[300]);
    assertCarries("DATE", Timestamp.valueOf("1999-12-31 23:59:59"));
    assertCarries(
        "TIMESTAMP",
        Timestamp.valueOf("2024-02-29 00:00:00.123456"),
        Timestamp.valueOf("0900-01-01 00:00:00"));
    assertCarries(
        "TIMESTAMP WITH TIME ZONE",
        OffsetDateTime.parse("2024-06-01T12:00:00.5+05:30"),
        OffsetDateTime.parse("2024-06-01T12:00:00Z"));
  }

  private void assertCarries(String elementType, Object... values) throws SQLException {
    database.execute(
        "CREATE TYPE kind_t AS VARRAY(9) OF " + elementType, "CREATE TABLE kinds (k kind_t)");
    Array given = array("kind_t", Arrays.copyOf(values, values.length + 1));
    try (PreparedStatement insert = connection.prepareStatement("INSERT INTO kinds VALUES (?)")) {
      insert.setArray(1, given);
      insert.executeUpdate();
    }
    Array stored = read("SELECT k FROM kinds");
    assertThat(stored).as(elementType).isEqualTo(given);
    assertThat(elementsOf(stored)[0]).hasSameClassAs(values[0]);
    database.execute("DROP TABLE kinds", "DROP TYPE kind_t");
  }

  @OnEachBackend
  void carriesObjectsAndCollections() throws SQLException {
    Struct owl = connection.createStruct("owl_t", new Object[] {"Ol;ly", List.of("%s", "a,b"), 3});
    Struct blank = connection.createStruct("bird_t", new Object[2]);
    assertThat(roundTrip("flock", array("bird_t", owl, blank)))
        .hasToString("FLOCK_T(OWL_T('Ol;ly', TAGS_T('%s', 'a,b'), 3), BIRD_T(NULL, NULL))");
    assertThat(roundTrip("grid", array("tags_t", array("tags_t", ";"), null, array("tags_t"))))
        .hasToString("GRID_T(TAGS_T(';'), NULL, TAGS_T())");
    PreparedStatement insert = connection.prepareStatement("INSERT INTO birds VALUES (?)");
    insert.setObject(1, owl);
    insert.executeUpdate();
    assertThat(database.rows("SELECT VALUE(b) FROM birds b")).containsExactly(owl.toString());
  }

  @OnEachBackend
  void carriesReferences() throws SQLException {
    database.execute("INSERT INTO birds VALUES (owl_t('Olly', tags_t('x'), 3))");
    Array found = read("SELECT CAST(MULTISET(SELECT REF(b) FROM birds b) AS ringed_t) FROM dual");
    assertThat(found.getBaseType()).isEqualTo(Types.REF);
    Array stored = roundTrip("ringed", array(found.getBaseTypeName(), elementsOf(found)));
    assertThat(stored).isEqualTo(found);
    assertThat(((Ref) elementsOf(stored)[0]).getObject())
        .hasToString("OWL_T('Olly', TAGS_T('x'), 3)");
    assertRefused("42804", () -> roundTrip("tags", elementsOf(found)));
    assertRefused("42804", () -> roundTrip("ringed", List.of("1#1")));
  }

  @OnEachBackend
  void takesAnyContainer() throws SQLException {
    for (Object nums :
        List.of(
            List.of(7, 8),
            new int[] {7, 8},
            new Long[] {7L, 8L},
            array("integer", 7, 8),
            array("NUMBER", 7, 8))) {
      assertThat(roundTrip("nums", nums)).hasToString("NUMS_T(7, 8)");
    }
  }

  @OnEachBackend
  void isCopiedWhenItIsSet() throws SQLException {
    PreparedStatement update = connection.prepareStatement("UPDATE hides SET nums = ?, tags = ?");
    Array nums = array("integer", 7);
    String[] tags = {"before"};
    update.setArray(1, nums);
    update.setObject(2, tags);
    nums.free();
    tags[0] = "after";
    update.executeUpdate();
    assertThat(database.rows("SELECT nums, tags FROM hides"))
        .containsExactly("NUMS_T(7) | TAGS_T('before')");
  }

  @OnEachBackend
  void refusesWhatDoesNotFit() throws SQLException {
    assertRefused("2202F", () -> array("tags_t", "a", "b", "c"));
    assertRefused("2202F", () -> roundTrip("tags", List.of("a", "b", "c")));
    assertRefused("22001", () -> roundTrip("tags", List.of("x".repeat(13))));
    assertRefused("22018", () -> roundTrip("nums", List.of("many")));
    assertRefused("42804", () -> roundTrip("flock", List.of(1))).hasMessageContaining("element 1");
    assertRefused("23502", () -> roundTrip("flock", new Object[1]));
    assertRefused("42804", () -> roundTrip("nums", "1;=1;"));
    assertRefused("42804", () -> connection.createStruct("nums_t", new Object[] {1}));
    assertRefused(
        "42804", () -> connection.prepareStatement("SELECT ?").setArray(1, array("nums_t")));
    List<Object> endless = new ArrayList<>();
    endless.add(endless);
    assertRefused("54001", () -> roundTrip("grid", endless));
    assertThat(read("SELECT nums FROM hides")).hasToString("NUMS_T(1, 2.5, NULL, 100)");
  }

  @OnEachBackend
  void leavesTheBackendsArraysAlone() throws SQLException {
    database.execute("CREATE TABLE plain (ids INTEGER ARRAY)");
    PreparedStatement insert = connection.prepareStatement("INSERT INTO plain VALUES (?)");
    insert.setArray(1, array("integer", 4, 5));
    insert.executeUpdate();
    assertThat(elementsOf(read("SELECT ids FROM plain"))).containsExactly(4, 5);
  }

  @OnEachBackend
  void passesInAndOutOfRoutines() throws SQLException {
    database.execute(
        """
        CREATE PROCEDURE hatch(f IN OUT flock_t) IS
        BEGIN
          f.EXTEND;
          f(f.LAST) := owl_t(f(1).name || ' II', f(1).tags, f.COUNT);
          f.DELETE(1);
        END;
        """);
    CallableStatement call = connection.prepareCall("{call hatch(?)}");
    call.setObject(
        1, List.of(connection.createStruct("bird_t", new Object[] {"Pip", List.of("a")})));
    call.registerOutParameter(1, Types.ARRAY);
    call.execute();
    assertThat(call.getArray(1)).hasToString("FLOCK_T(OWL_T('Pip II', TAGS_T('a'), 2))");
  }

  @OnEachBackend
  void isComputedForEachRow() throws SQLException {
    database.execute(
        """
        CREATE FUNCTION spelled(n nums_t) RETURN tags_t IS
          t tags_t := tags_t();
        BEGIN
          FOR i IN 1 .. 2 LOOP
            t.EXTEND;
            t(i) := n(i) || ';';
          END LOOP;
          RETURN t;
        END;
        """);
    assertThat(read("SELECT spelled(nums) FROM hides")).hasToString("TAGS_T('1;', '2.5;')");
  }

  @OnEachBackend
  void metadataShowsArraysAndNoChildTables() throws SQLException {
    DatabaseMetaData metaData = connection.getMetaData();
    String schema = database.fold("public");
    String hides = database.fold("hides");
    assertThat(column(metaData.getTables(null, schema, "%", null), "TABLE_NAME"))
        .containsExactly(database.fold("birds"), hides);
    assertThat(column(metaData.getColumns(null, schema, database.fold("hide%"), "%"), "DATA_TYPE"))
        .hasSize(5)
        .containsOnly(String.valueOf(Types.ARRAY));
    assertThat(column(metaData.getExportedKeys(null, schema, hides), "FK_NAME")).isEmpty();
    assertThat(column(metaData.getIndexInfo(null, schema, hides, false, true), "INDEX_NAME"))
        .isEmpty();
    assertThat(column(metaData.getPrimaryKeys(null, schema, database.fold("hide_nums")), "PK_NAME"))
        .isEmpty();
  }

  private static List<String> column(ResultSet listing, String label) throws SQLException {
    List<String> values = new ArrayList<>();
    while (listing.next()) {
      values.add(listing.getString(label));
    }
    return values;
  }
}

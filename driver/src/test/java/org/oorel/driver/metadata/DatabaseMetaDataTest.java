package org.oorel.driver.metadata;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.junit.jupiter.api.BeforeEach;
import org.oorel.driver.testing.OnEachBackend;
import org.oorel.driver.testing.Sql;
import org.oorel.driver.testing.TestDatabase;

class DatabaseMetaDataTest {
  private TestDatabase database;
  private DatabaseMetaData metaData;
  private String schema;

  @BeforeEach
  void createSchema(TestDatabase database) throws SQLException {
    this.database = database;
    this.metaData = database.connection().getMetaData();
    this.schema = database.fold("public");
    database.execute(
        "CREATE TABLE shelves (id INTEGER PRIMARY KEY)",
        "CREATE TYPE size_t AS (width INTEGER, height INTEGER) NOT FINAL",
        "CREATE TYPE book_t AS (id INTEGER, size size_t) NOT FINAL",
        "CREATE TYPE atlas_t UNDER book_t AS (shelf INTEGER, maps INTEGER DEFAULT 12) NOT FINAL",
        "CREATE TABLE books OF book_t (REF IS tag SYSTEM GENERATED, PRIMARY KEY (id))",
        """
        CREATE TABLE road_atlases OF atlas_t UNDER books (maps WITH OPTIONS NOT NULL,
          CONSTRAINT on_shelf FOREIGN KEY (shelf) REFERENCES shelves)\
        """,
        "CREATE INDEX by_maps ON road_atlases (maps)",
        "CREATE VIEW sizes AS SELECT id, size FROM books");
  }

  /** The given columns of each row, in lower case. */
  private static List<String> rows(ResultSet listing, String... labels) throws SQLException {
    try (listing) {
      List<String> rows = new ArrayList<>();
      while (listing.next()) {
        StringJoiner row = new StringJoiner(" ");
        for (String label : labels) {
          row.add(listing.getString(label));
        }
        rows.add(row.toString().toLowerCase(Locale.ROOT));
      }
      return rows;
    }
  }

  @OnEachBackend
  void isTheBackendsButForTheUrl() throws SQLException {
    DatabaseMetaData ofBackend = database.connectDirectly().getMetaData();
    assertThat(metaData.getDatabaseProductName()).isEqualTo(ofBackend.getDatabaseProductName());
    assertThat(metaData.getDriverName()).isEqualTo(ofBackend.getDriverName());
    assertThat(metaData.getURL()).isEqualTo(ofBackend.getURL().replace("jdbc:", "jdbc:oorel:"));
    assertThat(rows(metaData.getTypeInfo(), "TYPE_NAME")).isNotEmpty().doesNotContain("book_t");
  }

  @OnEachBackend
  void storageNeverShows() throws SQLException {
    String books = database.fold("books");
    String databaseName = database.connection().getCatalog();
    List<ResultSet> listings =
        List.of(
            metaData.getTables(null, schema, null, null),
            metaData.getColumns(null, schema, "%", "%"),
            metaData.getPrimaryKeys(null, schema, books),
            metaData.getIndexInfo(null, schema, books, false, true),
            metaData.getImportedKeys(null, schema, books),
            metaData.getExportedKeys(null, schema, database.fold("shelves")),
            metaData.getBestRowIdentifier(
                null, schema, books, DatabaseMetaData.bestRowSession, true),
            metaData.getColumnPrivileges(null, schema, books, "%"),
            metaData.getTablePrivileges(null, schema, "%"),
            metaData.getTypeInfo(),
            metaData.getUDTs(null, schema, "%", null));
    for (ResultSet listing : listings) {
      assertThat(Sql.rows(listing))
          .map(row -> row.replace(databaseName, "").toLowerCase(Locale.ROOT))
          .filteredOn(row -> row.contains("oorel"))
          .isEmpty();
    }
  }

  @OnEachBackend
  void listsSubtablesAndViews() throws SQLException {
    assertThat(rows(metaData.getTables(null, schema, "%", new String[] {"TABLE"}), "TABLE_NAME"))
        .containsExactly("books", "road_atlases", "shelves");
    assertThat(rows(metaData.getTables(null, schema, "%", new String[] {"VIEW"}), "TABLE_NAME"))
        .containsExactly("sizes");
    assertThat(
            rows(
                metaData.getTables(null, schema, database.fold("r_ad\\_%"), null),
                "TABLE_NAME",
                "TYPE_NAME"))
        .containsExactly("road_atlases atlas_t");
    assertThat(rows(metaData.getTables(null, schema, database.fold("r\\_ad%"), null), "TABLE_NAME"))
        .isEmpty();
  }

  @OnEachBackend
  void listsTheColumnsThatEachTableWasGiven() throws SQLException {
    assertThat(columns("books")).containsExactly("1 tag 2006 no", "2 id 4 no", "3 size 2002 yes");
    assertThat(columns("road_atlases"))
        .containsExactly(
            "1 tag 2006 no", "2 id 4 no", "3 size 2002 yes", "4 shelf 4 yes", "5 maps 4 no");
    assertThat(columns("sizes")).containsExactly("1 id 4 yes", "2 size 2002 yes");
    assertThat(
            rows(
                metaData.getColumns(null, schema, "%", database.fold("maps")),
                "TABLE_NAME",
                "COLUMN_DEF"))
        .containsExactly("road_atlases 12");
  }

  private List<String> columns(String table) throws SQLException {
    return rows(
        metaData.getColumns(null, schema, database.fold(table), null),
        "ORDINAL_POSITION",
        "COLUMN_NAME",
        "DATA_TYPE",
        "IS_NULLABLE");
  }

  @OnEachBackend
  void listsKeysUnderTheTablesThatTheyBind() throws SQLException {
    String atlases = database.fold("road_atlases");
    assertThat(rows(metaData.getPrimaryKeys(null, schema, atlases), "TABLE_NAME", "COLUMN_NAME"))
        .containsExactly("road_atlases id");
    assertThat(
            rows(
                metaData.getIndexInfo(null, schema, atlases, false, true),
                "COLUMN_NAME",
                "NON_UNIQUE"))
        .containsExactly("id false", "maps true");
    assertThat(rows(metaData.getImportedKeys(null, schema, database.fold("books")), "FK_NAME"))
        .isEmpty();
    String[] labels = {"FK_NAME", "FKTABLE_NAME", "FKCOLUMN_NAME", "PKTABLE_NAME", "PKCOLUMN_NAME"};
    assertThat(rows(metaData.getImportedKeys(null, schema, atlases), labels))
        .containsExactly("on_shelf road_atlases shelf shelves id")
        .isEqualTo(rows(metaData.getExportedKeys(null, schema, database.fold("shelves")), labels))
        .isEqualTo(
            rows(
                metaData.getCrossReference(
                    null, schema, database.fold("shelves"), null, schema, atlases),
                labels));
  }

  @OnEachBackend
  void listsTypesAndHierarchies() throws SQLException {
    assertThat(
            rows(
                metaData.getUDTs(null, schema, database.fold("%\\_t"), new int[] {Types.STRUCT}),
                "TYPE_NAME"))
        .containsExactly("atlas_t", "book_t", "size_t");
    assertThat(
            rows(
                metaData.getAttributes(null, schema, database.fold("atlas_t"), "%"),
                "ORDINAL_POSITION",
                "ATTR_NAME"))
        .containsExactly("3 shelf", "4 maps");
    assertThat(rows(metaData.getSuperTypes(null, schema, "%"), "TYPE_NAME", "SUPERTYPE_NAME"))
        .containsExactly("atlas_t book_t");
    assertThat(rows(metaData.getSuperTables(null, schema, "%"), "TABLE_NAME", "SUPERTABLE_NAME"))
        .containsExactly("road_atlases books");
    assertThat(rows(metaData.getSuperTables(null, schema, null), "TABLE_NAME")).isEmpty();
  }
}

package org.oorel.driver.metadata;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Attribute;
import org.oorel.catalog.AttributePath;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.Constraint;
import org.oorel.catalog.Name;
import org.oorel.catalog.ReferenceType;
import org.oorel.catalog.SchemaObject;
import org.oorel.catalog.Slot;
import org.oorel.catalog.SqlText;
import org.oorel.catalog.Storage;
import org.oorel.catalog.Table;
import org.oorel.catalog.View;
import org.oorel.driver.listing.Listing;
import org.oorel.driver.value.JdbcType;

/** The rows of {@code getTables} and {@code getColumns} for managed tables and views. */
final class TableListings {
  private static final String VIEW = "VIEW";

  private final LogicalSchema schema;
  private final Catalog catalog;
  private final Connection connection;

  /** {@code connection} is oorel's, on which a view's columns are worked out. */
  TableListings(LogicalSchema schema, Connection connection) {
    this.schema = schema;
    this.catalog = schema.catalog();
    this.connection = connection;
  }

  List<Listing.Row> tables(NameFilter filter, String @Nullable [] tableTypes) throws SQLException {
    List<Listing.Row> rows = new ArrayList<>();
    for (Table table : schema.matching(Table.class, filter)) {
      // The stored table has the backend's word for a table, and answers to all its synonyms.
      Storage storage = catalog.storage(table);
      ResultSet stored =
          schema
              .backend()
              .getTables(
                  schema.database(),
                  schema.literal(storage.schema()),
                  schema.literal(storage.tableName()),
                  tableTypes);
      for (Listing.Row row : Listing.drain(stored).rows()) {
        Name selfReference = catalog.table(table.rootId()).selfReference();
        if (selfReference != null) {
          row.put("SELF_REFERENCING_COL_NAME", schema.fold(selfReference))
              .put("REF_GENERATION", generationOf(catalog.table(table.rootId())));
        }
        rows.add(describe(row, table, table.typeId()));
      }
    }
    if (tableTypes == null || Arrays.asList(tableTypes).contains(VIEW)) {
      for (View view : schema.matching(View.class, filter)) {
        rows.add(describe(new Listing.Row().put("TABLE_TYPE", VIEW), view, view.typeId()));
      }
    }
    return rows;
  }

  private static String generationOf(Table root) {
    return root.constraints(Constraint.Identifier.class)
        .findFirst()
        .map(identifier -> identifier.columns().isEmpty() ? "USER" : "DERIVED")
        .orElse("SYSTEM");
  }

  private Listing.Row describe(Listing.Row row, SchemaObject object, int typeId) {
    schema.identify(row, "TABLE", object);
    return typeId == Table.NO_TYPE ? row : schema.identify(row, "TYPE", catalog.type(typeId));
  }

  List<Listing.Row> columns(NameFilter filter) throws SQLException {
    List<Listing.Row> rows = new ArrayList<>();
    for (Table table : schema.matching(Table.class, filter)) {
      rows.addAll(numbered(table, columnsOf(table)));
    }
    for (View view : schema.matching(View.class, filter)) {
      rows.addAll(numbered(view, columnsOf(view)));
    }
    return rows;
  }

  private List<Listing.Row> numbered(SchemaObject owner, List<Listing.Row> columns) {
    for (int i = 0; i < columns.size(); i++) {
      schema.identify(columns.get(i), "TABLE", owner).put("ORDINAL_POSITION", i + 1);
    }
    return columns;
  }

  private List<Listing.Row> columnsOf(Table table) throws SQLException {
    Storage storage = catalog.storage(table);
    Map<String, Listing.Row> stored = new HashMap<>();
    ResultSet listing =
        schema
            .backend()
            .getColumns(
                schema.database(),
                schema.literal(storage.schema()),
                schema.literal(storage.tableName()),
                "%");
    Listing.drain(listing).rows().forEach(row -> stored.put(row.text("COLUMN_NAME"), row));

    List<Listing.Row> rows = new ArrayList<>();
    Name selfReference = catalog.table(table.rootId()).selfReference();
    if (selfReference != null) {
      Listing.Row row =
          column(
              schema.fold(selfReference),
              JdbcType.of(new ReferenceType(table.typeId()), schema.types()));
      rows.add(
          nullable(row, false)
              .put("SCOPE_CATALOG", schema.database())
              .put("SCOPE_SCHEMA", table.name().schema())
              .put("SCOPE_TABLE", schema.nameOf(table))
              .put("IS_GENERATEDCOLUMN", "YES"));
    }
    for (Attribute attribute : catalog.columnsOf(table)) {
      AttributePath path = AttributePath.ROW.then(attribute.id());
      Listing.Row row =
          storage
              .find(Slot.value(path))
              .filter(column -> !JdbcType.isObjectRelational(attribute.type()))
              .map(column -> stored.get(column.name()))
              .orElseGet(() -> column("", JdbcType.of(attribute.type(), schema.types())));
      row.put("COLUMN_NAME", schema.fold(attribute.name()));
      SqlText defaultValue = defaultOf(table, attribute);
      if (defaultValue != null || attribute.serial()) {
        row.put("COLUMN_DEF", defaultValue == null ? null : defaultValue.text());
      }
      if (attribute.serial()) {
        row.put("IS_AUTOINCREMENT", "YES");
      }
      rows.add(
          nullable(
              row, !row.text("IS_NULLABLE").equals("NO") && !isRequired(table, attribute, path)));
    }
    return rows;
  }

  /** The default of the nearest table that sets one, else that of the type. */
  private @Nullable SqlText defaultOf(Table table, Attribute attribute) {
    SqlText nearest = attribute.defaultValue();
    for (int id : catalog.withAncestors(table.id())) {
      nearest = catalog.table(id).defaults().getOrDefault(attribute.id(), nearest);
    }
    return nearest;
  }

  private boolean isRequired(Table table, Attribute attribute, AttributePath path) {
    return attribute.notNull()
        || schema.constraints(table, Constraint.NotNull.class).stream()
            .anyMatch(rule -> rule.column().startsWith(path))
        || schema.constraints(table, Constraint.Key.class).stream()
            .anyMatch(key -> key.primary() && key.columns().contains(path));
  }

  /** A view whose definition no longer binds has no columns, and does not spoil the listing. */
  private List<Listing.Row> columnsOf(View view) throws SQLException {
    String query =
        "SELECT * FROM "
            + schema.types().identifiers().quoted(view.name().schema())
            + "."
            + view.name().name();
    List<Listing.Row> rows = new ArrayList<>();
    try (PreparedStatement statement = connection.prepareStatement(query)) {
      ResultSetMetaData columns = statement.getMetaData();
      for (int i = 1; columns != null && i <= columns.getColumnCount(); i++) {
        JdbcType type =
            new JdbcType(
                columns.getColumnType(i),
                columns.getColumnTypeName(i),
                Object.class,
                columns.getPrecision(i),
                columns.getScale(i));
        rows.add(nullable(column(columns.getColumnLabel(i), type), true));
      }
    } catch (SQLException e) {
      if (e.getSQLState() == null || !e.getSQLState().startsWith("42")) {
        throw e;
      }
    }
    return rows;
  }

  private static Listing.Row column(String name, JdbcType type) {
    return new Listing.Row()
        .put("COLUMN_NAME", name)
        .put("DATA_TYPE", type.code())
        .put("TYPE_NAME", type.name())
        .put("COLUMN_SIZE", type.precision())
        .put("DECIMAL_DIGITS", type.scale())
        .put("IS_AUTOINCREMENT", "NO")
        .put("IS_GENERATEDCOLUMN", "NO");
  }

  private static Listing.Row nullable(Listing.Row row, boolean nullable) {
    return row.put(
            "NULLABLE", nullable ? DatabaseMetaData.columnNullable : DatabaseMetaData.columnNoNulls)
        .put("IS_NULLABLE", nullable ? "YES" : "NO");
  }
}

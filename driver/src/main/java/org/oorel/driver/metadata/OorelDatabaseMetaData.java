package org.oorel.driver.metadata;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.HiddenNames;
import org.oorel.driver.forwarding.ForwardingDatabaseMetaData;
import org.oorel.driver.forwarding.ForwardingResultSet;
import org.oorel.driver.listing.Listing;
import org.oorel.driver.session.Session;
import org.oorel.driver.session.SqlWork;
import org.oorel.driver.value.UserTypes;

/**
 * The backend's metadata, with managed objects as they were declared in place of their storage.
 * Until a database has a catalog, its listings of tables and keys are the backend's own.
 */
public final class OorelDatabaseMetaData extends ForwardingDatabaseMetaData {
  private final Connection connection;
  private final Session session;
  private final UnaryOperator<String> urlFromBackendUrl;

  /** Amends one of the backend's listings. */
  @FunctionalInterface
  private interface Amendment {
    Listing apply(LogicalSchema schema, ResultSet listing) throws SQLException;
  }

  public OorelDatabaseMetaData(
      DatabaseMetaData backend,
      Connection connection,
      Session session,
      UnaryOperator<String> urlFromBackendUrl) {
    super(backend);
    this.connection = connection;
    this.session = session;
    this.urlFromBackendUrl = urlFromBackendUrl;
  }

  private LogicalSchema schema(Catalog catalog) throws SQLException {
    UserTypes types = new UserTypes(catalog, session.backend().identifiers());
    return new LogicalSchema(
        backend,
        types,
        connection.getCatalog(),
        Objects.requireNonNullElse(backend.getSearchStringEscape(), ""));
  }

  private ResultSet amend(ResultSet listing, Amendment amendment) throws SQLException {
    Catalog catalog = session.catalog();
    // The catalog's tables outlast the last managed object, and so does its counter.
    if (catalog.nextId() == Catalog.EMPTY.nextId()) {
      return new ForwardingResultSet(listing, null);
    }
    try (listing) {
      return amendment.apply(schema(catalog), listing).open(null);
    }
  }

  @Override
  protected ResultSet visible(ResultSet listing) throws SQLException {
    return amend(listing, LogicalSchema::visible);
  }

  @Override
  public Connection getConnection() {
    return connection;
  }

  /** Built on the backend's answer, so that it shows a password only if the backend's does. */
  @Override
  public @Nullable String getURL() throws SQLException {
    String url = backend.getURL();
    return url == null ? null : urlFromBackendUrl.apply(url);
  }

  @Override
  public ResultSet getTables(
      String catalog, String schemaPattern, String tablePattern, String[] types)
      throws SQLException {
    return amend(
        backend.getTables(catalog, schemaPattern, tablePattern, types),
        (schema, listing) ->
            schema
                .plain(listing, "TABLE")
                .plus(
                    new TableListings(schema, connection)
                        .tables(schema.like(catalog, schemaPattern, tablePattern), types))
                .sortedBy("TABLE_TYPE", "TABLE_CAT", "TABLE_SCHEM", "TABLE_NAME"));
  }

  @Override
  public ResultSet getColumns(
      String catalog, String schemaPattern, String tablePattern, String columnPattern)
      throws SQLException {
    return amend(
        backend.getColumns(catalog, schemaPattern, tablePattern, columnPattern),
        (schema, listing) -> {
          Listing plain = schema.plain(listing, "TABLE");
          Predicate<String> wanted = schema.like(columnPattern);
          List<Listing.Row> managed =
              new TableListings(schema, connection)
                  .columns(schema.like(catalog, schemaPattern, tablePattern));
          return plain
              .plus(managed.stream().filter(row -> wanted.test(row.text("COLUMN_NAME"))).toList())
              .sortedBy("TABLE_CAT", "TABLE_SCHEM", "TABLE_NAME", "ORDINAL_POSITION");
        });
  }

  @Override
  public ResultSet getPrimaryKeys(String catalog, String schemaName, String table)
      throws SQLException {
    return amend(
        backend.getPrimaryKeys(catalog, schemaName, table),
        (schema, listing) ->
            schema
                .plain(listing, "TABLE")
                .plus(
                    new KeyListings(schema).primaryKeys(schema.exactly(catalog, schemaName, table)))
                .sortedBy("COLUMN_NAME"));
  }

  @Override
  public ResultSet getIndexInfo(
      String catalog, String schemaName, String table, boolean unique, boolean approximate)
      throws SQLException {
    return amend(
        backend.getIndexInfo(catalog, schemaName, table, unique, approximate),
        (schema, listing) ->
            schema
                .plain(listing, "TABLE")
                .plus(
                    new KeyListings(schema)
                        .indexes(schema.exactly(catalog, schemaName, table), unique))
                .sortedBy("NON_UNIQUE", "TYPE", "INDEX_NAME", "ORDINAL_POSITION"));
  }

  @Override
  public ResultSet getImportedKeys(String catalog, String schemaName, String table)
      throws SQLException {
    return amend(
        backend.getImportedKeys(catalog, schemaName, table),
        (schema, listing) ->
            foreignKeys(
                    schema,
                    listing,
                    schema.exactly(catalog, schemaName, table),
                    schema.exactly(null, null, null))
                .sortedBy("PKTABLE_SCHEM", "PKTABLE_NAME", "FK_NAME", "KEY_SEQ"));
  }

  @Override
  public ResultSet getExportedKeys(String catalog, String schemaName, String table)
      throws SQLException {
    return amend(
        backend.getExportedKeys(catalog, schemaName, table),
        (schema, listing) ->
            foreignKeys(
                    schema,
                    listing,
                    schema.exactly(null, null, null),
                    schema.exactly(catalog, schemaName, table))
                .sortedBy("FKTABLE_SCHEM", "FKTABLE_NAME", "FK_NAME", "KEY_SEQ"));
  }

  @Override
  public ResultSet getCrossReference(
      String parentCatalog,
      String parentSchema,
      String parentTable,
      String foreignCatalog,
      String foreignSchema,
      String foreignTable)
      throws SQLException {
    return amend(
        backend.getCrossReference(
            parentCatalog, parentSchema, parentTable, foreignCatalog, foreignSchema, foreignTable),
        (schema, listing) ->
            foreignKeys(
                    schema,
                    listing,
                    schema.exactly(foreignCatalog, foreignSchema, foreignTable),
                    schema.exactly(parentCatalog, parentSchema, parentTable))
                .sortedBy("FKTABLE_SCHEM", "FKTABLE_NAME", "FK_NAME", "KEY_SEQ"));
  }

  private static Listing foreignKeys(
      LogicalSchema schema, ResultSet listing, NameFilter from, NameFilter to) throws SQLException {
    Listing plain = schema.plain(listing, "FKTABLE");
    for (Listing.Row row : plain.rows()) {
      if (HiddenNames.isHidden(row.text("PK_NAME"))) {
        row.put("PK_NAME", null);
      }
    }
    return plain.plus(new KeyListings(schema).foreignKeys(from, to));
  }

  @Override
  public ResultSet getUDTs(String catalog, String schemaPattern, String typePattern, int[] types)
      throws SQLException {
    return amend(
        backend.getUDTs(catalog, schemaPattern, typePattern, types),
        (schema, listing) ->
            schema
                .plain(listing, "TYPE")
                .plus(
                    new TypeListings(schema)
                        .types(schema.like(catalog, schemaPattern, typePattern), types))
                .sortedBy("DATA_TYPE", "TYPE_SCHEM", "TYPE_NAME"));
  }

  @Override
  public ResultSet getFunctions(String catalog, String schemaPattern, String namePattern)
      throws SQLException {
    return amend(
        backend.getFunctions(catalog, schemaPattern, namePattern),
        (schema, listing) ->
            schema
                .visible(listing)
                .plus(
                    new RoutineListings(schema)
                        .functions(schema.like(catalog, schemaPattern, namePattern)))
                .sortedBy("FUNCTION_SCHEM", "FUNCTION_NAME", "SPECIFIC_NAME"));
  }

  @Override
  public ResultSet getProcedures(String catalog, String schemaPattern, String namePattern)
      throws SQLException {
    return amend(
        backend.getProcedures(catalog, schemaPattern, namePattern),
        (schema, listing) ->
            schema
                .visible(listing)
                .plus(
                    new RoutineListings(schema)
                        .procedures(schema.like(catalog, schemaPattern, namePattern)))
                .sortedBy("PROCEDURE_SCHEM", "PROCEDURE_NAME", "SPECIFIC_NAME"));
  }

  @Override
  public ResultSet getAttributes(
      String catalog, String schemaPattern, String typePattern, String attributePattern)
      throws SQLException {
    LogicalSchema schema = schema(session.catalog());
    Listing managed =
        new TypeListings(schema)
            .attributes(
                schema.like(catalog, schemaPattern, typePattern), schema.like(attributePattern));
    return withBackend(
        managed,
        () -> backend.getAttributes(catalog, schemaPattern, typePattern, attributePattern));
  }

  @Override
  public ResultSet getSuperTypes(String catalog, String schemaPattern, String typePattern)
      throws SQLException {
    LogicalSchema schema = schema(session.catalog());
    Listing managed =
        new TypeListings(schema).supertypes(schema.like(catalog, schemaPattern, typePattern));
    return withBackend(managed, () -> backend.getSuperTypes(catalog, schemaPattern, typePattern));
  }

  /**
   * A null pattern, which JDBC does not define here, matches no managed table. SQuirreL passes one
   * when it loads its tree, and would leave every subtable out of that tree.
   */
  @Override
  public ResultSet getSuperTables(
      String catalog, String schemaPattern, @Nullable String tablePattern) throws SQLException {
    LogicalSchema schema = schema(session.catalog());
    Listing managed =
        new TypeListings(schema)
            .supertables(
                schema.like(catalog, schemaPattern, Objects.requireNonNullElse(tablePattern, "")));
    return withBackend(managed, () -> backend.getSuperTables(catalog, schemaPattern, tablePattern));
  }

  /** Adds the rows of a listing that not every backend offers. */
  private static ResultSet withBackend(Listing managed, SqlWork<ResultSet> ofBackend)
      throws SQLException {
    try {
      return managed.plus(Listing.drain(ofBackend.run()).rows()).open(null);
    } catch (SQLFeatureNotSupportedException e) {
      return managed.open(null);
    }
  }
}

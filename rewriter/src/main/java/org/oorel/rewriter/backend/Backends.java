package org.oorel.rewriter.backend;

import java.util.Set;
import org.oorel.catalog.ScalarType;

/** The descriptions of the databases that oorel knows. */
public final class Backends {
  private Backends() {}

  /** The description of a database that is connected. */
  public static Backend describe(Introduction introduction, Lookup database) {

    // MySQL's driver gives its own product's name for any server.
    if (introduction.product().equals("MariaDB") || introduction.version().contains("MariaDB")) {
      return MariadbDescription.of(introduction, database);
    }
    return switch (introduction.product()) {
      case "H2" -> h2(introduction.folding());
      case "PostgreSQL" -> postgresql();
      case "SQLite" -> SqliteDescription.BACKEND;
      default ->
          GenericDescription.of(introduction, database)
              .orElseGet(
                  () ->
                      describe(
                          introduction.product(), introduction.folding(), introduction.quote()));
    };
  }

  /** The description of a product that need not be asked anything more. */
  public static Backend describe(String productName, Identifiers.Folding folding, char quote) {
    return switch (productName) {
      case "H2" -> h2(folding);
      case "PostgreSQL" -> postgresql();
      default ->
          new Backend(
              productName,
              new Identifiers(folding, quote, 128),
              Set.of(),
              Set.of(),
              Spellings.STANDARD,
              new SchemaSpellings(Spellings.STANDARD),
              Strictness.INNATE,
              Administration.STANDARD,
              null,
              1000,
              null);
    };
  }

  public static Backend h2(Identifiers.Folding folding) {
    return new Backend(
        "H2",
        new Identifiers(folding, '"', 256),
        Set.of(
            Capability.MANAGED_TABLES,
            Capability.SURVIVES_ERRORS,
            Capability.COPIES_TABLE_ON_ALTER,
            Capability.LABELS_BY_TEXT,
            Capability.DELTA_TABLES,
            Capability.FAVOURS_BARE_COLUMNS,
            Capability.FAVOURS_JOINED_ELEMENTS,
            Capability.JOINS_ROW_BY_ROW,
            Capability.MISSORTS_BY_ADDRESS,
            Capability.ONE_SEQUENCE_VALUE_PER_ROW),
        Set.of(),
        Spellings.H2,
        new SchemaSpellings(Spellings.H2),
        Strictness.INNATE,
        Administration.H2,
        Accounts.H2,
        16_384,
        new Backend.RowLocator("_ROWID_", ScalarType.BIGINT, null, null, 0L, Set.of()));
  }

  public static Backend postgresql() {
    return new Backend(
        "PostgreSQL",
        new Identifiers(Identifiers.Folding.LOWER, '"', 63),
        Set.of(
            Capability.MANAGED_TABLES,
            Capability.TRANSACTIONAL_DDL,
            Capability.TABLE_INHERITANCE,
            Capability.EXPRESSION_INDEXES,
            Capability.PARTIAL_INDEXES,
            Capability.STRICT_INTEGERS,
            Capability.RECOMPUTES_OUTER_VALUES,
            Capability.STORED_ROUTINES,
            Capability.FAVOURS_JOINED_ELEMENTS,
            Capability.JOINED_WRITES,
            Capability.ON_CONFLICT,
            Capability.SHORT_ROWS,
            Capability.WRITING_COMMON_TABLES,
            Capability.LOCKS_BY_TABLE,
            Capability.RETURNS_ALL_COLUMNS_AS_KEYS,
            Capability.COMPOSITE_TYPES),
        Set.of(),
        Spellings.POSTGRESQL,
        new SchemaSpellings(Spellings.POSTGRESQL),
        Strictness.INNATE,
        Administration.POSTGRESQL,
        Accounts.POSTGRESQL,
        1600,
        new Backend.RowLocator(
            "ctid",
            ScalarType.spelled(ScalarType.Kind.OTHER, "tid"),
            "tableoid",
            "currtid2",
            null,
            Set.of("xmin", "xmax", "cmin", "cmax")));
  }
}

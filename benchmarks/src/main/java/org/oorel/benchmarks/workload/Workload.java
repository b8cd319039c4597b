package org.oorel.benchmarks.workload;

import java.sql.SQLException;
import java.util.List;

/** The workloads. The first side of each is the measure of the others, and the second is oorel. */
public enum Workload {
  PLAIN("Plain statement", Kind.LOOKUP, 1.05),
  SUBTABLE_BY_KEY("Subtable row by key", Kind.LOOKUP, 1.10),
  STRUCT_BY_KEY("Object by key, as a Struct", Kind.LOOKUP, 1.15),
  RECORD_BY_KEY("Object by key, as a record", Kind.LOOKUP, 1.15),
  SCAN_STRUCTS("Scan of mixed objects, as Structs", Kind.QUERY, 1.25),
  SCAN_RECORDS("Scan of mixed objects, as records", Kind.QUERY, 1.25),
  BATCH_INSERT("Batch insert of mixed subtypes", Kind.LOOKUP, 1.15),
  METHOD_IN_SUM("Overridden method in SUM", Kind.QUERY, 1.05),
  METHOD_IN_WHERE("Overridden method in WHERE", Kind.QUERY, 1.05),
  JOIN("Join of subtables", Kind.QUERY, 1.05),
  OUTER_JOIN("Outer join of subtables", Kind.QUERY, 1.05),
  GROUP_BY("GROUP BY on a subtable", Kind.QUERY, 1.05),
  LITERALS("Ever-changing literals", Kind.LOOKUP, 1.3),
  PATH("Path through two REFs", Kind.QUERY, 1.10),
  COLLECTIONS("Rows with their collections", Kind.QUERY, 1.5),
  INTERPRETED("Method with a loop in WHERE, 1,000 inputs", Kind.QUERY, 3),
  INTERPRETED_DISTINCT("Method with a loop in WHERE, all inputs differ", Kind.QUERY, 3),
  POOLED_PLAIN("Plain statement, 8 threads", Kind.LOOKUP, 1.05),
  POOLED_SUBTABLE("Subtable row by key, 8 threads", Kind.LOOKUP, 1.10),
  ROOT_OF_4("Key through the root of 4 subtables", Kind.POSTGRESQL, 1.10),
  ROOT_OF_32("Key through the root of 32 subtables", Kind.POSTGRESQL, 1.10),
  SMALL_LEAF("Scan of a small leaf, against INHERITS", Kind.POSTGRESQL, Double.NaN),
  INDEXED_LEAF("The same with an index on the leaf", Kind.POSTGRESQL, Double.NaN),
  CATALOG_STATEMENT("Cached statement, 1,000 types against 10", Kind.LOOKUP, Double.NaN),
  CATALOG_CONNECTION("Further connection, 1,000 types against 10", Kind.LOOKUP, Double.NaN),
  CATALOG_LOADING("Loading the catalog, 1,000 types against 100", Kind.LOOKUP, Double.NaN);

  private enum Kind {
    /** Each operation has other values. */
    LOOKUP,
    /** Each operation is the same query. */
    QUERY,
    /** It needs PostgreSQL. */
    POSTGRESQL
  }

  private final String title;
  private final Kind kind;
  private final double target;

  Workload(String title, Kind kind, double target) {
    this.title = title;
    this.kind = kind;
    this.target = target;
  }

  public String title() {
    return title;
  }

  /** The highest ratio that oorel aims at, or NaN. */
  public double target() {
    return target;
  }

  /** The names of the sides after oorel's, which a report needs without a database. */
  public List<String> peers(String server) {
    return switch (this) {
      case PLAIN -> List.of("p6spy");
      case RECORD_BY_KEY, BATCH_INSERT, COLLECTIONS -> List.of("Hibernate");
      case PATH -> List.of("by hand on text keys", "by hand on second integer keys", "Hibernate");
      case SCAN_RECORDS -> List.of("Hibernate", "Hibernate, joined tables");
      case METHOD_IN_SUM, METHOD_IN_WHERE -> server.isEmpty() ? List.of() : List.of("PL/pgSQL");
      case ROOT_OF_4, ROOT_OF_32 -> List.of("INHERITS");
      default -> List.of();
    };
  }

  /** See {@link Arena#open} for {@code server}. */
  public boolean runsOn(String server) {
    return kind != Kind.POSTGRESQL || !server.isEmpty();
  }

  public Arena arena(String server, int rows) throws SQLException {
    return Arena.open(server, rows, kind == Kind.QUERY);
  }

  /** Fills an empty arena. */
  public List<Side> sides(Arena arena) throws SQLException {
    return switch (this) {
      case PLAIN -> new Fleet(arena).plain();
      case SUBTABLE_BY_KEY -> new Fleet(arena).subtableByKey();
      case STRUCT_BY_KEY -> new Drawings(arena).structByKey();
      case RECORD_BY_KEY -> new Drawings(arena).recordByKey();
      case SCAN_STRUCTS -> new Drawings(arena).scanStructs();
      case SCAN_RECORDS -> new Drawings(arena).scanRecords();
      case BATCH_INSERT -> new Drawings(arena).batchInsert();
      case METHOD_IN_SUM -> new Drawings(arena).methodInSum();
      case METHOD_IN_WHERE -> new Drawings(arena).methodInWhere();
      case JOIN -> new Fleet(arena).join();
      case OUTER_JOIN -> new Fleet(arena).outerJoin();
      case GROUP_BY -> new Fleet(arena).groupBy();
      case LITERALS -> new Fleet(arena).literals();
      case PATH -> Shops.path(arena);
      case COLLECTIONS -> Invoices.withLines(arena);
      case INTERPRETED -> Parcels.interpreted(arena, 1000);
      case INTERPRETED_DISTINCT -> Parcels.interpreted(arena, arena.rows());
      case POOLED_PLAIN -> new Fleet(arena).pooledPlain();
      case POOLED_SUBTABLE -> new Fleet(arena).pooledSubtable();
      case ROOT_OF_4 -> new Sensors(arena, 4).throughRoot();
      case ROOT_OF_32 -> new Sensors(arena, 32).throughRoot();
      case SMALL_LEAF -> new Sensors(arena, 32).smallLeaf(false);
      case INDEXED_LEAF -> new Sensors(arena, 32).smallLeaf(true);
      case CATALOG_STATEMENT -> Catalogs.cachedStatement(arena);
      case CATALOG_CONNECTION -> Catalogs.furtherConnection(arena);
      case CATALOG_LOADING -> Catalogs.loading(arena);
    };
  }
}

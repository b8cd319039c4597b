package org.oorel.driver.mirror;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A random tree of tables {@code t0}, {@code t1} and so on. Table {@code i} adds the column {@code
 * own<i>}. The root has a divisor {@code d<i>} and a text {@code s<i>} for each table, which are
 * safe to divide by and to cast in the rows of that table and its subtables, and in no others.
 * Likewise {@code od<i>} and {@code os<i>} are safe only in the table's own rows.
 */
final class Hierarchy {
  private final Dice dice;
  private final List<Integer> parents = new ArrayList<>(List.of(-1));
  private final List<Integer> tableById = new ArrayList<>();

  Hierarchy(Dice dice) {
    this.dice = dice;
    int subtables = dice.between(6, 10);
    for (int table = 1; table <= subtables; table++) {
      // A bushy first subtable makes a type test so long that PostgreSQL evaluates it last.
      parents.add(table > 1 && dice.oneIn(2) ? 1 : dice.between(0, table - 1));
    }
  }

  /** A table as a statement names it: with its subtables, or {@code ONLY}. */
  record Extent(int table, boolean only) {
    String name() {
      return only ? "ONLY(t" + table + ")" : "t" + table;
    }

    /** The plain table with the same rows. */
    String mirror() {
      return (only ? "only" : "all") + table;
    }

    String divisor() {
      return (only ? "od" : "d") + table;
    }

    String digits() {
      return (only ? "os" : "s") + table;
    }
  }

  List<Extent> extents() {
    return IntStream.range(0, parents.size())
        .boxed()
        .<Extent>mapMulti(
            (table, extents) -> {
              extents.accept(new Extent(table, false));
              extents.accept(new Extent(table, true));
            })
        .toList();
  }

  int size() {
    return parents.size();
  }

  boolean holds(Extent extent, int tableOfRow) {
    return extent.only()
        ? extent.table() == tableOfRow
        : lineage(tableOfRow).contains(extent.table());
  }

  List<String> definitions(boolean informix) {
    List<String> statements = new ArrayList<>();
    for (int table = 0; table < size(); table++) {
      String fields = declared(table == 0 ? columns(0) : List.of("own" + table));
      String supertype = table == 0 ? "" : " UNDER type" + parents.get(table);
      statements.add(
          informix
              ? "CREATE ROW TYPE type%d %s%s".formatted(table, fields, supertype)
              : "CREATE TYPE type%d%s AS %s NOT FINAL".formatted(table, supertype, fields));
      statements.add(
          "CREATE TABLE t%d OF %stype%d%s"
              .formatted(
                  table,
                  informix ? "TYPE " : "",
                  table,
                  table == 0 ? "" : " UNDER t" + parents.get(table)));
    }
    return statements;
  }

  String mirrorDefinition(Extent extent) {
    return "CREATE TABLE " + extent.mirror() + " " + declared(columns(extent.table()));
  }

  /** A table's columns. Those of each supertable are a prefix of them. */
  List<String> columns(int table) {
    List<String> columns = new ArrayList<>(List.of("id", "k", "v"));
    extents().forEach(extent -> columns.addAll(List.of(extent.divisor(), extent.digits())));
    lineage(table).forEach(ancestor -> columns.add("own" + ancestor));
    return columns;
  }

  /** Literals for a new row, in the order of {@link #columns}. */
  List<String> newRow(int table) {
    List<String> row = new ArrayList<>(List.of(String.valueOf(tableById.size()), small(), small()));
    tableById.add(table);
    for (Extent extent : extents()) {
      boolean safe = holds(extent, table);
      row.add(safe ? String.valueOf(dice.between(1, 4)) : "0");
      row.add(safe ? "'" + dice.between(0, 5) + "'" : "'bad'");
    }
    lineage(table).forEach(ancestor -> row.add(small()));
    return row;
  }

  /** The ids of all rows that were ever made for an extent. */
  List<String> idsIn(Extent extent) {
    return IntStream.range(0, tableById.size())
        .filter(id -> holds(extent, tableById.get(id)))
        .mapToObj(String::valueOf)
        .toList();
  }

  private String small() {
    return dice.oneIn(7) ? "NULL" : String.valueOf(dice.between(0, 5));
  }

  /** The root first. */
  private List<Integer> lineage(int table) {
    List<Integer> lineage = new ArrayList<>();
    for (int at = table; at >= 0; at = parents.get(at)) {
      lineage.add(0, at);
    }
    return lineage;
  }

  private static String declared(List<String> columns) {
    return columns.stream()
        .map(column -> column + (column.matches("o?s\\d+") ? " VARCHAR(3)" : " INTEGER"))
        .collect(joining(", ", "(", ")"));
  }
}

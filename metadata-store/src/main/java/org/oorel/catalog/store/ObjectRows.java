package org.oorel.catalog.store;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** All the rows that describe one schema object, in their order within each table. */
final class ObjectRows {
  private final int objectId;
  private final Map<String, List<Row>> byTable = new HashMap<>();

  ObjectRows(int objectId) {
    this.objectId = objectId;
  }

  int objectId() {
    return objectId;
  }

  /** Appends an empty row, for the caller to fill. */
  Row add(CatalogTable table) {
    Row row = new Row();
    byTable.computeIfAbsent(table.name(), name -> new ArrayList<>()).add(row);
    return row;
  }

  List<Row> in(CatalogTable table) {
    return byTable.getOrDefault(table.name(), List.of());
  }

  <T> List<T> read(CatalogTable table, Function<Row, T> reader) {
    return in(table).stream().map(reader).toList();
  }

  /** Reads the rows that belong to one member of the object, such as a method. */
  <T> List<T> read(
      CatalogTable table, Field<Integer> member, int memberId, Function<Row, T> reader) {
    return in(table).stream().filter(row -> row.get(member) == memberId).map(reader).toList();
  }

  Row only(CatalogTable table) {
    List<Row> rows = in(table);
    if (rows.size() != 1) {
      throw new IllegalArgumentException(table.name() + " has " + rows.size() + " rows for it");
    }
    return rows.get(0);
  }
}

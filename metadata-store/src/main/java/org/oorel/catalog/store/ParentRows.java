package org.oorel.catalog.store;

import java.util.List;

/** The direct supertypes of a type, supertables of a table, or superviews of a view. */
final class ParentRows {
  private static final Field<Integer> PARENT_ID = Field.integer("parent_id");

  static final CatalogTable TABLE = CatalogTable.of("parents", PARENT_ID);

  private ParentRows() {}

  static void write(List<Integer> parentIds, ObjectRows rows) {
    parentIds.forEach(id -> rows.add(TABLE).set(PARENT_ID, id));
  }

  static List<Integer> read(ObjectRows rows) {
    return rows.read(TABLE, row -> row.get(PARENT_ID));
  }
}

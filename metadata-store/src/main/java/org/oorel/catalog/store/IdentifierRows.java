package org.oorel.catalog.store;

import java.util.List;

/** The attributes from which the identities of a type's or an object view's rows are derived. */
final class IdentifierRows {
  private static final Field<Integer> ATTRIBUTE_ID = Field.integer("attribute_id");

  static final CatalogTable TABLE = CatalogTable.of("identifier_parts", ATTRIBUTE_ID);

  private IdentifierRows() {}

  static void write(List<Integer> attributeIds, ObjectRows rows) {
    attributeIds.forEach(id -> rows.add(TABLE).set(ATTRIBUTE_ID, id));
  }

  static List<Integer> read(ObjectRows rows) {
    return rows.read(TABLE, row -> row.get(ATTRIBUTE_ID));
  }
}

package org.oorel.catalog.store;

import org.oorel.catalog.AttributePath;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.Slot;
import org.oorel.catalog.Storage;

/** Where a hierarchy's values are kept. The rows belong to its root table. */
final class StorageRows {
  private static final Field<String> SCHEMA = Field.text("schema_name");
  private static final Field<String> TABLE_NAME = Field.text("table_name");
  private static final Field<String> COLUMN_NAME = Field.text("column_name");
  private static final Field<Slot.Role> ROLE = Field.choice("column_role", Slot.Role.class);
  private static final Field<AttributePath> PATH = Fields.path("path");
  private static final Field<Integer> OWNER_ID = Field.integer("owner_id");
  private static final Field<ScalarType> TYPE = Fields.scalarType("type");

  static final CatalogTable STORAGES = CatalogTable.of("storages", SCHEMA, TABLE_NAME);
  static final CatalogTable COLUMNS =
      CatalogTable.of("storage_columns", COLUMN_NAME, ROLE, PATH, OWNER_ID, TYPE);

  private StorageRows() {}

  static ObjectRows write(Storage storage) {
    ObjectRows rows = new ObjectRows(storage.rootId());
    rows.add(STORAGES).set(SCHEMA, storage.schema()).set(TABLE_NAME, storage.tableName());
    for (Storage.Column column : storage.columns()) {
      rows.add(COLUMNS)
          .set(COLUMN_NAME, column.name())
          .set(ROLE, column.slot().role())
          .set(PATH, column.slot().path())
          .set(OWNER_ID, Fields.nullIfZero(column.slot().ownerId()))
          .set(TYPE, column.type());
    }
    return rows;
  }

  static Storage read(ObjectRows rows) {
    Row row = rows.only(STORAGES);
    return new Storage(
        rows.objectId(),
        row.text(SCHEMA),
        row.get(TABLE_NAME),
        rows.read(COLUMNS, StorageRows::column));
  }

  private static Storage.Column column(Row row) {
    Slot slot = new Slot(row.get(ROLE), row.get(PATH), Fields.zeroIfNull(row.find(OWNER_ID)));
    return new Storage.Column(slot, row.get(COLUMN_NAME), row.get(TYPE));
  }
}

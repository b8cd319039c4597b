package org.oorel.catalog.store;

import java.util.List;
import org.oorel.catalog.Dialect;
import org.oorel.catalog.QualifiedName;
import org.oorel.catalog.SchemaObject;

/** How one kind of schema object is stored, apart from its row in {@code oorel_objects}. */
interface ObjectFormat<T extends SchemaObject> {
  /** What {@code oorel_objects} calls this kind. */
  String kind();

  Class<T> type();

  /** The tables that it uses, some of which other kinds may use too. */
  List<CatalogTable> tables();

  void write(T object, ObjectRows rows);

  T read(int id, QualifiedName name, Dialect dialect, ObjectRows rows);
}

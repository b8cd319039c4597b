package org.oorel.catalog.store;

import java.util.List;
import org.oorel.catalog.Dialect;
import org.oorel.catalog.QualifiedName;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.UserType;

/** How structured, distinct and collection types are stored. */
final class TypeFormat implements ObjectFormat<UserType> {
  private static final Field<Boolean> FINAL = Field.flag("is_final");
  private static final Field<Boolean> INSTANTIABLE = Field.flag("is_instantiable");
  private static final Field<ScalarType> SOURCE = Fields.scalarType("source");

  private static final CatalogTable TYPES = CatalogTable.of("types", FINAL, INSTANTIABLE, SOURCE);

  @Override
  public String kind() {
    return "TYPE";
  }

  @Override
  public Class<UserType> type() {
    return UserType.class;
  }

  @Override
  public List<CatalogTable> tables() {
    return List.of(
        TYPES,
        ParentRows.TABLE,
        AttributeRows.TABLE,
        MethodRows.METHODS,
        MethodRows.TRAITS,
        MethodRows.PARAMETERS,
        BehaviorRows.CASTS,
        BehaviorRows.ORDERINGS,
        BehaviorRows.TRANSFORMS,
        BehaviorRows.COLLECTIONS,
        BehaviorRows.IDENTIFIERS,
        IdentifierRows.TABLE);
  }

  @Override
  public void write(UserType type, ObjectRows rows) {
    rows.add(TYPES)
        .set(FINAL, type.isFinal())
        .set(INSTANTIABLE, type.instantiable())
        .set(SOURCE, type.source());
    ParentRows.write(type.supertypeIds(), rows);
    AttributeRows.write(type.attributes(), rows);
    MethodRows.write(type.methods(), rows);
    BehaviorRows.write(type.behaviors(), rows);
  }

  @Override
  public UserType read(int id, QualifiedName name, Dialect dialect, ObjectRows rows) {
    Row row = rows.only(TYPES);
    return new UserType(
        id,
        name,
        dialect,
        ParentRows.read(rows),
        row.find(SOURCE),
        row.get(FINAL),
        row.get(INSTANTIABLE),
        AttributeRows.read(rows),
        MethodRows.read(rows),
        BehaviorRows.read(rows));
  }
}

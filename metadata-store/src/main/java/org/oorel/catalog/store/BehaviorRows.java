package org.oorel.catalog.store;

import java.util.ArrayList;
import java.util.List;
import org.oorel.catalog.Behavior;
import org.oorel.catalog.DataType;
import org.oorel.catalog.Name;
import org.oorel.catalog.ScalarType;

/**
 * A type's casts, ordering and transforms, and what makes it a collection or identifies its rows.
 */
final class BehaviorRows {
  private static final Field<DataType> SOURCE = Fields.dataType("source");
  private static final Field<DataType> TARGET = Fields.dataType("target");
  private static final Field<Integer> FUNCTION_ID = Field.integer("function_id");
  private static final Field<Boolean> ASSIGNMENT = Field.flag("is_assignment");
  private static final Field<Boolean> FULL = Field.flag("is_full");
  private static final Field<Behavior.Category> CATEGORY =
      Field.choice("category", Behavior.Category.class);
  private static final Field<Name> GROUP = Fields.name("group_name");
  private static final Field<Integer> TO_SQL_ID = Field.integer("to_sql_id");
  private static final Field<Integer> FROM_SQL_ID = Field.integer("from_sql_id");
  private static final Field<Integer> LIMIT = Field.integer("element_limit");
  private static final Field<ScalarType> IDENTITY_TYPE = Fields.scalarType("source");

  static final CatalogTable CASTS =
      CatalogTable.of("casts", SOURCE, TARGET, FUNCTION_ID, ASSIGNMENT);
  static final CatalogTable ORDERINGS = CatalogTable.of("orderings", FULL, CATEGORY, FUNCTION_ID);
  static final CatalogTable TRANSFORMS =
      CatalogTable.of("transforms", GROUP, TO_SQL_ID, FROM_SQL_ID);

  static final CatalogTable COLLECTIONS = CatalogTable.of("collections", LIMIT);
  static final CatalogTable IDENTIFIERS = CatalogTable.of("identifiers", IDENTITY_TYPE);

  private BehaviorRows() {}

  static void write(List<Behavior> behaviors, ObjectRows rows) {
    for (Behavior behavior : behaviors) {
      if (behavior instanceof Behavior.Cast cast) {
        rows.add(CASTS)
            .set(SOURCE, cast.source())
            .set(TARGET, cast.target())
            .set(FUNCTION_ID, Fields.nullIfZero(cast.functionId()))
            .set(ASSIGNMENT, cast.assignment());
      } else if (behavior instanceof Behavior.Ordering ordering) {
        rows.add(ORDERINGS)
            .set(FULL, ordering.full())
            .set(CATEGORY, ordering.category())
            .set(FUNCTION_ID, Fields.nullIfZero(ordering.functionId()));
      } else if (behavior instanceof Behavior.Transform transform) {
        rows.add(TRANSFORMS)
            .set(GROUP, transform.group())
            .set(TO_SQL_ID, Fields.nullIfZero(transform.toSqlId()))
            .set(FROM_SQL_ID, Fields.nullIfZero(transform.fromSqlId()));
      } else if (behavior instanceof Behavior.Collection collection) {
        rows.add(COLLECTIONS).set(LIMIT, Fields.nullIfZero(collection.limit()));
      } else {
        Behavior.Identifier identifier = (Behavior.Identifier) behavior;
        rows.add(IDENTIFIERS).set(IDENTITY_TYPE, identifier.source());
        IdentifierRows.write(identifier.attributeIds(), rows);
      }
    }
  }

  static List<Behavior> read(ObjectRows rows) {
    List<Behavior> behaviors = new ArrayList<>();
    behaviors.addAll(
        rows.read(
            CASTS,
            row ->
                new Behavior.Cast(
                    row.get(SOURCE), row.get(TARGET), id(row, FUNCTION_ID), row.get(ASSIGNMENT))));
    behaviors.addAll(
        rows.read(
            ORDERINGS,
            row -> new Behavior.Ordering(row.get(FULL), row.get(CATEGORY), id(row, FUNCTION_ID))));
    behaviors.addAll(
        rows.read(
            TRANSFORMS,
            row ->
                new Behavior.Transform(row.get(GROUP), id(row, TO_SQL_ID), id(row, FROM_SQL_ID))));
    behaviors.addAll(
        rows.read(COLLECTIONS, row -> new Behavior.Collection(Fields.zeroIfNull(row.find(LIMIT)))));
    behaviors.addAll(
        rows.read(
            IDENTIFIERS,
            row -> new Behavior.Identifier(row.find(IDENTITY_TYPE), IdentifierRows.read(rows))));
    return behaviors;
  }

  private static int id(Row row, Field<Integer> field) {
    return Fields.zeroIfNull(row.find(field));
  }
}

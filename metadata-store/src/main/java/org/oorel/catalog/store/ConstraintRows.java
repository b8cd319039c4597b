package org.oorel.catalog.store;

import java.util.List;
import org.oorel.catalog.AttributePath;
import org.oorel.catalog.Constraint;
import org.oorel.catalog.Constraint.Action;
import org.oorel.catalog.Name;
import org.oorel.catalog.SqlText;

/** A table's constraints and indexes. */
final class ConstraintRows {
  private enum Kind {
    NOT_NULL,
    PRIMARY_KEY,
    UNIQUE,
    CHECK,
    FOREIGN_KEY,
    INDEX,
    UNIQUE_INDEX,
    SCOPE,
    IDENTIFIER,
    OWNER
  }

  private static final Field<Integer> ID = Field.integer("constraint_id");
  private static final Field<Kind> KIND = Field.choice("kind", Kind.class);
  private static final Field<Name> NAME = Fields.name("name");
  private static final Field<SqlText> CONDITION = Fields.sqlText("condition");
  private static final Field<Integer> TARGET_ID = Field.integer("target_id");
  private static final Field<String> TARGET_SCHEMA = Field.text("target_schema");
  private static final Field<String> TARGET_TABLE = Field.text("target_table");
  private static final Field<Action> ON_DELETE = Field.choice("on_delete", Action.class);
  private static final Field<Action> ON_UPDATE = Field.choice("on_update", Action.class);
  private static final Field<String> TIMING = Field.text("timing");
  private static final Field<Boolean> ENABLED = Field.flag("is_enabled");
  private static final Field<AttributePath> PATH = Fields.path("path");
  private static final Field<String> COLUMN_NAME = Field.text("column_name");
  private static final Field<SqlText> EXPRESSION = Fields.sqlText("expression");
  private static final Field<Boolean> DESCENDING = Field.flag("is_descending");

  static final CatalogTable CONSTRAINTS =
      CatalogTable.of(
          "constraints",
          ID,
          KIND,
          NAME,
          CONDITION,
          TARGET_ID,
          TARGET_SCHEMA,
          TARGET_TABLE,
          ON_DELETE,
          ON_UPDATE,
          TIMING,
          ENABLED);
  static final CatalogTable COLUMNS = CatalogTable.of("constraint_columns", ID, PATH);
  static final CatalogTable TARGET_COLUMNS =
      CatalogTable.of("target_columns", ID, PATH, COLUMN_NAME);
  static final CatalogTable INDEX_KEYS = CatalogTable.of("index_keys", ID, EXPRESSION, DESCENDING);

  private ConstraintRows() {}

  static void write(List<Constraint> constraints, ObjectRows rows) {
    for (Constraint constraint : constraints) {
      Row row = rows.add(CONSTRAINTS).set(ID, constraint.id()).set(NAME, constraint.name());
      constraint
          .columns()
          .forEach(path -> rows.add(COLUMNS).set(ID, constraint.id()).set(PATH, path));
      if (constraint instanceof Constraint.NotNull) {
        row.set(KIND, Kind.NOT_NULL);
      } else if (constraint instanceof Constraint.Key key) {
        row.set(KIND, key.primary() ? Kind.PRIMARY_KEY : Kind.UNIQUE);
      } else if (constraint instanceof Constraint.Check check) {
        row.set(KIND, Kind.CHECK).set(CONDITION, check.condition());
      } else if (constraint instanceof Constraint.ForeignKey key) {
        writeForeignKey(key, row, rows);
      } else if (constraint instanceof Constraint.Scope scope) {
        row.set(KIND, Kind.SCOPE).set(TARGET_ID, scope.targetId());
      } else if (constraint instanceof Constraint.Identifier) {
        row.set(KIND, Kind.IDENTIFIER);
      } else if (constraint instanceof Constraint.Owner owner) {
        row.set(KIND, Kind.OWNER).set(TARGET_ID, owner.rootId());
        rows.add(TARGET_COLUMNS).set(ID, owner.id()).set(PATH, owner.path());
      } else {
        writeIndex((Constraint.Index) constraint, row, rows);
      }
    }
  }

  static List<Constraint> read(ObjectRows rows) {
    return rows.read(CONSTRAINTS, row -> constraint(row, rows));
  }

  private static void writeForeignKey(Constraint.ForeignKey key, Row row, ObjectRows rows) {
    row.set(KIND, Kind.FOREIGN_KEY)
        .set(ON_DELETE, key.onDelete())
        .set(ON_UPDATE, key.onUpdate())
        .set(TIMING, key.timing());
    if (key.target() instanceof Constraint.ManagedTarget managed) {
      row.set(TARGET_ID, managed.tableId());
      managed.columns().forEach(path -> rows.add(TARGET_COLUMNS).set(ID, key.id()).set(PATH, path));
    } else {
      Constraint.PlainTarget plain = (Constraint.PlainTarget) key.target();
      row.set(TARGET_SCHEMA, plain.schema()).set(TARGET_TABLE, plain.table());
      plain
          .columns()
          .forEach(name -> rows.add(TARGET_COLUMNS).set(ID, key.id()).set(COLUMN_NAME, name));
    }
  }

  private static void writeIndex(Constraint.Index index, Row row, ObjectRows rows) {
    row.set(KIND, index.unique() ? Kind.UNIQUE_INDEX : Kind.INDEX).set(ENABLED, index.enabled());
    for (Constraint.IndexKey key : index.keys()) {
      rows.add(INDEX_KEYS)
          .set(ID, index.id())
          .set(EXPRESSION, key.expression())
          .set(DESCENDING, key.descending());
    }
  }

  private static Constraint constraint(Row row, ObjectRows rows) {
    int id = row.get(ID);
    Kind kind = row.get(KIND);
    Name name = row.find(NAME);
    List<AttributePath> columns = rows.read(COLUMNS, ID, id, column -> column.get(PATH));
    return switch (kind) {
      case NOT_NULL -> new Constraint.NotNull(id, name, columns.get(0));
      case PRIMARY_KEY, UNIQUE -> new Constraint.Key(id, name, kind == Kind.PRIMARY_KEY, columns);
      case CHECK -> new Constraint.Check(id, name, row.get(CONDITION));
      case FOREIGN_KEY ->
          new Constraint.ForeignKey(
              id,
              name,
              columns,
              target(row, rows),
              row.get(ON_DELETE),
              row.get(ON_UPDATE),
              row.text(TIMING));
      case INDEX, UNIQUE_INDEX ->
          new Constraint.Index(
              id,
              row.get(NAME),
              kind == Kind.UNIQUE_INDEX,
              row.get(ENABLED),
              rows.read(INDEX_KEYS, ID, id, ConstraintRows::indexKey));
      case SCOPE -> new Constraint.Scope(id, name, columns.get(0), row.get(TARGET_ID));
      case IDENTIFIER -> new Constraint.Identifier(id, columns);
      case OWNER -> new Constraint.Owner(id, row.get(TARGET_ID), targetPaths(id, rows).get(0));
    };
  }

  private static Constraint.Target target(Row row, ObjectRows rows) {
    int id = row.get(ID);
    Integer tableId = row.find(TARGET_ID);
    if (tableId != null) {
      return new Constraint.ManagedTarget(tableId, targetPaths(id, rows));
    }
    return new Constraint.PlainTarget(
        row.text(TARGET_SCHEMA),
        row.get(TARGET_TABLE),
        rows.read(TARGET_COLUMNS, ID, id, column -> column.get(COLUMN_NAME)));
  }

  private static List<AttributePath> targetPaths(int id, ObjectRows rows) {
    return rows.read(TARGET_COLUMNS, ID, id, column -> column.get(PATH));
  }

  private static Constraint.IndexKey indexKey(Row row) {
    return new Constraint.IndexKey(row.get(EXPRESSION), row.get(DESCENDING));
  }
}

package org.oorel.catalog.store;

import static java.util.stream.Collectors.joining;

import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.AttributePath;
import org.oorel.catalog.CollectionType;
import org.oorel.catalog.Constraint;
import org.oorel.catalog.DataType;
import org.oorel.catalog.Dialect;
import org.oorel.catalog.DistinctType;
import org.oorel.catalog.Name;
import org.oorel.catalog.ObjectType;
import org.oorel.catalog.ReferenceType;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.SqlText;

/** The columns for values that occur all over the catalog. */
final class Fields {
  private static final String ROW_PATH = "ROW";
  private static final Pattern PATH_SEPARATOR = Pattern.compile("\\.");

  private enum TypeCategory {
    SCALAR,
    OBJECT,
    DISTINCT,
    REFERENCE,
    COLLECTION
  }

  private Fields() {}

  static Field<Name> name(String column) {
    Field<String> text = Field.text(column);
    Field<Boolean> quoted = Field.flag(column + "_quoted");
    return new Field<>(
        Field.columnsOf(text, quoted),
        (row, name) -> row.set(text, name.text()).set(quoted, name.quoted()),
        row -> new Name(row.get(text), row.get(quoted)));
  }

  static Field<SqlText> sqlText(String prefix) {
    Field<Dialect> dialect = Field.choice(prefix + "_dialect", Dialect.class);
    Field<String> schema = Field.text(prefix + "_schema");
    Field<String> text = Field.text(prefix + "_text");
    return new Field<>(
        Field.columnsOf(dialect, schema, text),
        (row, sql) ->
            row.set(dialect, sql.dialect()).set(schema, sql.schema()).set(text, sql.text()),
        row -> new SqlText(row.text(text), row.get(dialect), row.text(schema)));
  }

  /** Attribute ids joined by dots. */
  static Field<AttributePath> path(String column) {
    return Field.text(column).as(Fields::spell, Fields::parsePath);
  }

  static Field<ScalarType> scalarType(String prefix) {
    Field<ScalarType.Kind> kind = Field.choice(prefix + "_kind", ScalarType.Kind.class);
    Field<Integer> precision = Field.integer(prefix + "_precision");
    Field<Integer> scale = Field.integer(prefix + "_scale");
    Field<String> spelling = Field.text(prefix + "_spelling");
    return new Field<>(
        Field.columnsOf(kind, precision, scale, spelling),
        (row, type) ->
            row.set(kind, type.kind())
                .set(precision, nullIfUnset(type.precision()))
                .set(scale, nullIfUnset(type.scale()))
                .set(spelling, type.spelling()),
        row ->
            new ScalarType(
                row.get(kind),
                Objects.requireNonNullElse(row.find(precision), ScalarType.UNSET),
                Objects.requireNonNullElse(row.find(scale), ScalarType.UNSET),
                row.find(spelling)));
  }

  static Field<DataType> dataType(String prefix) {
    Field<TypeCategory> category = Field.choice(prefix + "_category", TypeCategory.class);
    Field<Integer> id = Field.integer(prefix + "_id");
    Field<ScalarType> scalar = scalarType(prefix);
    Field<Integer> scopeId = Field.integer(prefix + "_scope_id");
    Field<Constraint.Action> onDelete =
        Field.choice(prefix + "_on_delete", Constraint.Action.class);
    return new Field<>(
        Field.columnsOf(category, id, scalar, scopeId, onDelete),
        (row, type) -> {
          if (type instanceof ObjectType object) {
            row.set(category, TypeCategory.OBJECT).set(id, object.typeId());
          } else if (type instanceof ReferenceType reference) {
            row.set(category, TypeCategory.REFERENCE)
                .set(id, reference.typeId())
                .set(scopeId, nullIfZero(reference.scopeId()))
                .set(onDelete, reference.onDelete());
          } else if (type instanceof CollectionType collection) {
            row.set(category, TypeCategory.COLLECTION).set(id, collection.typeId());
          } else if (type instanceof DistinctType distinct) {
            row.set(category, TypeCategory.DISTINCT)
                .set(id, distinct.typeId())
                .set(scalar, distinct.source());
          } else {
            row.set(category, TypeCategory.SCALAR).set(scalar, (ScalarType) type);
          }
        },
        row ->
            switch (row.get(category)) {
              case SCALAR -> row.get(scalar);
              case OBJECT -> new ObjectType(row.get(id));
              case DISTINCT -> new DistinctType(row.get(id), row.get(scalar));
              case REFERENCE ->
                  new ReferenceType(row.get(id), zeroIfNull(row.find(scopeId)), row.find(onDelete));
              case COLLECTION -> new CollectionType(row.get(id));
            });
  }

  /** Null for an id of zero, by which the catalog's values say "none". */
  static @Nullable Integer nullIfZero(int id) {
    return id == 0 ? null : id;
  }

  static int zeroIfNull(@Nullable Integer id) {
    return id == null ? 0 : id;
  }

  private static @Nullable Integer nullIfUnset(int size) {
    return size == ScalarType.UNSET ? null : size;
  }

  private static String spell(AttributePath path) {
    return path.isRow()
        ? ROW_PATH
        : path.steps().stream().map(String::valueOf).collect(joining("."));
  }

  private static AttributePath parsePath(String text) {
    return text.equals(ROW_PATH)
        ? AttributePath.ROW
        : new AttributePath(PATH_SEPARATOR.splitAsStream(text).map(Integer::valueOf).toList());
  }
}

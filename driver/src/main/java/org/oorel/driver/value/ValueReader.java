package org.oorel.driver.value;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.CollectionType;
import org.oorel.catalog.DataType;
import org.oorel.catalog.ObjectType;
import org.oorel.catalog.ReferenceType;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.Table;
import org.oorel.catalog.UserType;
import org.oorel.driver.session.Session;
import org.oorel.rewriter.backend.Gap;
import org.oorel.rewriter.plan.ValueShape;

/** Rebuilds objects, references and collections from the backend's columns. */
public final class ValueReader {
  /** Reads one value from the current row, and leaves the row's {@code wasNull} true of it. */
  @FunctionalInterface
  public interface Part {
    @Nullable Object read(ResultSet row) throws SQLException;
  }

  private final UserTypes types;
  private final References references;

  public ValueReader(UserTypes types, References references) {
    this.types = types;
    this.references = references;
  }

  public @Nullable Object read(ResultSet row, DataType type, ValueShape shape) throws SQLException {
    return partOf(type, shape).read(row);
  }

  public Part partOf(DataType type, ValueShape shape) {
    if (shape instanceof ValueShape.Composite composite) {
      PerType<Part> objects = new PerType<>(typeId -> objectOf(typeId, composite));
      return whole(
          composite,
          row -> {
            int typeId = row.getInt(composite.typeIdPosition());
            return typeId == 0 && row.wasNull() ? null : objects.get(typeId).read(row);
          });
    }
    int position = ((ValueShape.Single) shape).position();
    if (type instanceof ReferenceType reference) {
      return row -> {
        String identity = row.getString(position);
        return identity == null ? null : new Reference(identity, reference, types, references);
      };
    }
    if (type instanceof CollectionType collection) {
      CollectionReader collections = new CollectionReader(types, references, collection);
      return row ->
          row instanceof JoinedElements joined
              ? collections.of(joined.elements())
              : collections.read(row.getString(position));
    }
    if (type instanceof ObjectType) {
      return row ->
          row.getObject(position); // An object that takes a single column is a typed NULL.
    }
    return scalarOf(type, position);
  }

  /** Reads the scalar in which a value of this type is stored. */
  Part scalarOf(DataType type, int position) {
    ScalarType stored = ScalarType.storing(type);
    if (!trustsGetters()) {
      return row -> LooseValues.kept(row, position, stored);
    }
    return AttributeValues.readerOf(position, stored);
  }

  /** Whether the backend's getters give a scalar as its declared type has it. */
  boolean trustsGetters() {
    return !types.backend().lacks(Gap.TYPED_RESULTS);
  }

  /** Without this, {@code wasNull} would speak of an object's last attribute. */
  static Part whole(ValueShape.Composite shape, Part object) {
    return row -> {
      Object value = object.read(row);
      if (value != null && row.wasNull()) {
        row.getInt(shape.typeIdPosition());
      }
      return value;
    };
  }

  private Part objectOf(int typeId, ValueShape.Composite shape) throws SQLException {
    requireWhole(types.catalog(), shape, typeId);
    UserType type = knownType(types.catalog(), typeId);
    String typeName = types.jdbcName(type);
    String constructor = type.toString();
    Part[] parts =
        types.catalog().attributesOf(typeId).stream()
            .<Part>map(
                attribute -> {
                  ValueShape place = shape.attributes().get(attribute.id());
                  return place == null ? row -> null : partOf(attribute.type(), place);
                })
            .toArray(Part[]::new);
    return row -> {
      @Nullable Object[] values = new Object[parts.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = parts[i].read(row);
      }
      return new ObjectValue(typeName, constructor, values);
    };
  }

  /** Refuses an object that has more attributes than a plan, made before some DDL, has columns. */
  static void requireWhole(Catalog catalog, ValueShape.Composite shape, int typeId)
      throws SQLException {
    if (shape.typeIds().contains(typeId) || typeId == Table.NO_TYPE) {
      return;
    }
    UserType type = knownType(catalog, typeId);
    if (!catalog.attributesOf(typeId).stream()
        .allMatch(attribute -> shape.attributes().containsKey(attribute.id()))) {
      throw Session.staleCatalog(
          "A row holds an object of %s, which had no place there when the query was planned. Run the query again in a new transaction."
              .formatted(type));
    }
  }

  static UserType knownType(Catalog catalog, int typeId) throws SQLException {
    if (catalog.findClass(typeId).isPresent()) {
      return catalog.type(typeId);
    }
    if (!(catalog.find(typeId).orElse(null) instanceof UserType type)) {
      throw Session.staleCatalog(
          "A row holds an object of an unknown type (id "
              + typeId
              + "). If another connection has just created the type, run the query again in a new"
              + " transaction.");
    }
    return type;
  }
}

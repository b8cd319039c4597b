package org.oorel.driver.value;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Attribute;
import org.oorel.catalog.AttributePath;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.DataType;
import org.oorel.catalog.ObjectType;
import org.oorel.catalog.ReferenceType;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.Slot;
import org.oorel.catalog.UserType;
import org.oorel.driver.misuse.Misuse;
import org.oorel.rewriter.plan.ValueShape;

/**
 * Carries values between routines and the application or the backend. A routine holds an object as
 * an {@link Instance}, a reference as its identity, and a scalar as an attribute keeps it.
 */
public record RoutineValues(UserTypes types, References references) {
  public Catalog catalog() {
    return types.catalog();
  }

  /** Reads a value from the backend's current row. */
  public @Nullable Object read(ResultSet row, DataType type, ValueShape shape) throws SQLException {
    if (shape instanceof ValueShape.Single single) {
      return type instanceof ObjectType
          ? null // An object that takes a single column is a typed NULL.
          : AttributeValues.read(row, single.position(), ScalarType.storing(type));
    }
    ValueShape.Composite composite = (ValueShape.Composite) shape;
    int typeId = row.getInt(composite.typeIdPosition());
    if (row.wasNull()) {
      return null;
    }
    Map<Integer, Object> attributes = new HashMap<>();
    for (Map.Entry<Integer, ValueShape> part : composite.attributes().entrySet()) {
      Object value = read(row, catalog().attribute(part.getKey()).type(), part.getValue());
      if (value != null) {
        attributes.put(part.getKey(), value);
      }
    }
    return new Instance(typeId, attributes);
  }

  /** What the application has set a parameter to. A scalar is not yet fitted to its type. */
  public @Nullable Object accept(
      List<@Nullable Argument> arguments, int index, DataType declared, boolean emptyTextIsNull)
      throws SQLException {
    if (!(ParameterBinder.required(arguments, index) instanceof Argument.Value given)) {
      return null;
    }
    DataType type = declared;
    if (given.value() instanceof ObjectValue object && declared.equals(ScalarType.UNKNOWN)) {
      type = typeOf(object).asDataType();
    }
    ObjectChecker checker = new ObjectChecker(types, "Parameter " + index);
    checker.check(given.value(), type, AttributePath.ROW);
    return assemble(checker.parts(), AttributePath.ROW, emptyTextIsNull);
  }

  private UserType typeOf(ObjectValue object) throws SQLException {
    return types
        .find(object.getSQLTypeName(), null)
        .orElseThrow(
            () -> Misuse.UNKNOWN_TYPE.because("There is no type %s.", object.getSQLTypeName()));
  }

  private @Nullable Object assemble(
      Map<Slot, @Nullable Object> parts, AttributePath path, boolean emptyTextIsNull)
      throws SQLException {
    if (!(parts.get(Slot.typeId(path)) instanceof Integer typeId)) {
      Object given = parts.get(Slot.value(path));
      Object value =
          given instanceof Reference reference ? reference.identity() : AttributeValues.keep(given);
      return emptyTextIsNull && "".equals(value) ? null : value;
    }
    Map<Integer, Object> attributes = new HashMap<>();
    for (Attribute attribute : catalog().attributesOf(typeId)) {
      Object value =
          Fitting.fit(
              assemble(parts, path.then(attribute.id()), emptyTextIsNull), attribute.type());
      if (value != null) {
        attributes.put(attribute.id(), value);
      }
    }
    return new Instance(typeId, attributes);
  }

  /** A value with its objects and references as the application knows them. */
  public @Nullable Object publish(@Nullable Object value, DataType declared) throws SQLException {
    if (value instanceof Instance object) {
      UserType type = ValueReader.knownType(catalog(), object.typeId());
      List<@Nullable Object> attributes = new ArrayList<>();
      for (Attribute attribute : catalog().attributesOf(type.id())) {
        attributes.add(publish(object.get(attribute.id()), attribute.type()));
      }
      return new ObjectValue(types.jdbcName(type), type.toString(), attributes);
    }
    if (value instanceof Number identity && declared instanceof ReferenceType reference) {
      String baseType = types.jdbcName(catalog().type(reference.typeId()));
      return new Reference(identity.longValue(), baseType, references);
    }
    return value;
  }
}

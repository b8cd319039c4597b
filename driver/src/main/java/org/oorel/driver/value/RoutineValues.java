package org.oorel.driver.value;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Attribute;
import org.oorel.catalog.AttributePath;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.CollectionType;
import org.oorel.catalog.DataType;
import org.oorel.catalog.ObjectType;
import org.oorel.catalog.ReferenceType;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.UserType;
import org.oorel.driver.misuse.Misuse;
import org.oorel.driver.records.RecordChoice;
import org.oorel.rewriter.plan.ResultColumn;
import org.oorel.rewriter.plan.ValueShape;

/**
 * Carries values between routines and the application or the backend. A routine holds an object as
 * an {@link Instance}, a collection as {@link Elements}, a reference as its identity, and a scalar
 * as an attribute keeps it.
 */
public record RoutineValues(UserTypes types, References references) {
  public Catalog catalog() {
    return types.catalog();
  }

  /** What reads each column from the rows of a result. For one thread at a time. */
  public List<ValueReader.Part> readersOf(List<ResultColumn> columns) {
    return columns.stream().map(column -> partOf(column.type(), column.shape())).toList();
  }

  private ValueReader.Part partOf(DataType type, ValueShape shape) {
    if (shape instanceof ValueShape.Single single) {
      if (type instanceof CollectionType) {
        CollectionText collections = new CollectionText(catalog());
        return row -> collections.read(row.getString(single.position()), type);
      }
      if (type instanceof ObjectType) {
        return row -> null; // An object that takes a single column is a typed NULL.
      }
      return new ValueReader(types, references).scalarOf(type, single.position());
    }
    ValueShape.Composite composite = (ValueShape.Composite) shape;
    List<Integer> ids = List.copyOf(composite.attributes().keySet());
    List<ValueReader.Part> parts =
        ids.stream()
            .map(
                id ->
                    partOf(
                        catalog().attribute(id).type(),
                        Objects.requireNonNull(composite.attributes().get(id))))
            .toList();
    PerType<ValueReader.Part> objects =
        new PerType<>(
            typeId -> {
              ValueReader.requireWhole(catalog(), composite, typeId);
              return instanceOf(typeId, ids, parts);
            });
    return row -> {
      int typeId = row.getInt(composite.typeIdPosition());
      return typeId == 0 && row.wasNull() ? null : objects.get(typeId).read(row);
    };
  }

  private static ValueReader.Part instanceOf(
      int typeId, List<Integer> ids, List<ValueReader.Part> parts) {
    return row -> {
      if (ids.size() == 1) {
        Object only = parts.get(0).read(row);
        return new Instance(typeId, only == null ? Map.of() : Map.of(ids.get(0), only));
      }
      Map<Integer, Object> attributes = new HashMap<>();
      for (int i = 0; i < ids.size(); i++) {
        Object value = parts.get(i).read(row);
        if (value != null) {
          attributes.put(ids.get(i), value);
        }
      }
      return new Instance(typeId, attributes);
    };
  }

  /** What the application has set a parameter to. A scalar is not yet fitted to its type. */
  public @Nullable Object accept(
      List<@Nullable Argument> arguments, int index, DataType declared, boolean emptyTextIsNull)
      throws SQLException {
    if (!(ParameterBinder.required(arguments, index) instanceof Argument.Value given)) {
      return null;
    }
    DataType type = declared.equals(ScalarType.UNKNOWN) ? typeOf(given.value()) : declared;
    ObjectChecker checker = new ObjectChecker(types, "Parameter " + index, emptyTextIsNull);
    checker.check(given.value(), type, AttributePath.ROW);
    return checker.held();
  }

  /** The type that an object or a collection names; unknown for anything else. */
  private DataType typeOf(@Nullable Object value) throws SQLException {
    if (value instanceof ObjectValue object) {
      return types.require(object.getSQLTypeName()).asDataType();
    }
    if (value instanceof RecordValue given) {
      return RecordChoice.typeNamedBy(given.type(), catalog()).asDataType();
    }
    String name = value instanceof CollectionValue collection ? collection.typeName() : null;
    return name == null ? ScalarType.UNKNOWN : types.require(name).asDataType();
  }

  /** A value with its objects, collections and references as the application knows them. */
  public @Nullable Object publish(@Nullable Object value, DataType declared) throws SQLException {
    if (value instanceof Instance object) {
      UserType type = ValueReader.knownType(catalog(), object.typeId());
      List<@Nullable Object> attributes = new ArrayList<>();
      for (Attribute attribute : catalog().attributesOf(type.id())) {
        attributes.add(publish(object.get(attribute.id()), attribute.type()));
      }
      return new ObjectValue(types.jdbcName(type), type.toString(), attributes);
    }
    if (value instanceof Elements collection) {
      if (!(collection.type() instanceof CollectionType type)) {
        throw Misuse.TYPE_MISMATCH.because(
            "A collection of the local type %s cannot leave its program.",
            catalog().describe(collection.type()));
      }
      List<@Nullable Object> elements = new ArrayList<>();
      for (Object element : collection.values()) {
        elements.add(publish(element, catalog().elementOf(type)));
      }
      return CollectionValue.of(types, type, elements);
    }
    if (value instanceof String identity && declared instanceof ReferenceType reference) {
      return new Reference(identity, reference, types, references);
    }
    return value;
  }
}

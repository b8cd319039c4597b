package org.oorel.driver.value;

import java.sql.Ref;
import java.sql.SQLException;
import java.sql.Struct;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Attribute;
import org.oorel.catalog.AttributePath;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.DataType;
import org.oorel.catalog.ObjectType;
import org.oorel.catalog.ReferenceType;
import org.oorel.catalog.Slot;
import org.oorel.catalog.UserType;
import org.oorel.driver.misuse.Misuse;

/** Holds a value from the application against a declared type, and takes objects apart. */
final class ObjectChecker {
  private final UserTypes types;
  private final Catalog catalog;
  private final String subject;
  private final Map<Slot, @Nullable Object> parts = new HashMap<>();

  /** A checker for one value, which messages call {@code subject}. */
  ObjectChecker(UserTypes types, String subject) {
    this.types = types;
    this.catalog = types.catalog();
    this.subject = subject;
  }

  /** The type ids and scalars of all that has been checked. What is missing here is NULL. */
  Map<Slot, @Nullable Object> parts() {
    return parts;
  }

  /** The object with its types, nested ones too, named as the catalog names them. */
  ObjectValue check(ObjectValue object, UserType declared) throws SQLException {
    return checkObject(object, declared, AttributePath.ROW);
  }

  /** Checks any value, null included. */
  @Nullable Object check(@Nullable Object value, DataType declared, AttributePath path)
      throws SQLException {
    if (value == null) {
      return null;
    }
    if (declared instanceof ObjectType objectType) {
      if (value instanceof ObjectValue object) {
        return checkObject(object, catalog.type(objectType.typeId()), path);
      }
      throw mismatch(path, declared, value, "Pass a java.sql.Struct.");
    }
    if (value instanceof Struct) {
      throw mismatch(path, declared, value, "An object does not fit there.");
    }
    if (declared instanceof ReferenceType referenceType) {
      if (!(value instanceof Reference reference
          && types.isRelated(reference.getBaseTypeName(), catalog.type(referenceType.typeId())))) {
        throw mismatch(
            path, declared, value, "Pass a java.sql.Ref that a query for that type returned.");
      }
    } else if (value instanceof Ref && !path.isRow()) {
      throw mismatch(path, declared, value, "A reference does not fit there.");
    }
    parts.put(Slot.value(path), value);
    return value;
  }

  private ObjectValue checkObject(ObjectValue object, UserType declared, AttributePath path)
      throws SQLException {
    UserType type = mostSpecificType(object, declared, path);
    List<Attribute> attributes = catalog.attributesOf(type.id());
    if (attributes.size() != object.attributes().size()) {
      throw Misuse.WRONG_ATTRIBUTE_COUNT.because(
          "%s has %s values, but %s has %s attributes: %s.",
          describe(path),
          object.attributes().size(),
          type,
          attributes.size(),
          attributes.stream()
              .map(attribute -> attribute.name().toString())
              .collect(Collectors.joining(", ")));
    }
    parts.put(Slot.typeId(path), type.id());
    List<@Nullable Object> checked = new ArrayList<>();
    for (int i = 0; i < attributes.size(); i++) {
      Attribute attribute = attributes.get(i);
      checked.add(check(object.attributes().get(i), attribute.type(), path.then(attribute.id())));
    }
    return new ObjectValue(types.jdbcName(type), type.toString(), checked);
  }

  private UserType mostSpecificType(ObjectValue object, UserType declared, AttributePath path)
      throws SQLException {
    Optional<UserType> found = types.findWithin(object.getSQLTypeName(), declared);
    if (found.isEmpty()) {
      throw mismatch(path, declared.asDataType(), object, "Only that type and its subtypes fit.");
    }
    UserType type = found.get();
    if (type.source() != null) {
      throw Misuse.TYPE_MISMATCH.because(
          "%s is a distinct type, and has no attributes. Pass a plain %s value.",
          type, type.source());
    }
    if (type.id() != declared.id() && !declared.substitutable()) {
      throw mismatch(
          path, declared.asDataType(), object, "A subtype cannot stand in for a row type.");
    }
    if (!type.instantiable()) {
      throw Misuse.TYPE_MISMATCH.because(
          "%s is of type %s, which is NOT INSTANTIABLE. Use one of its subtypes.",
          describe(path), type);
    }
    return type;
  }

  private SQLException mismatch(AttributePath path, DataType declared, Object value, String remedy)
      throws SQLException {
    return Misuse.TYPE_MISMATCH.because(
        "%s must be of type %s, not %s. %s",
        describe(path), catalog.describe(declared), typeOf(value), remedy);
  }

  private static String typeOf(Object value) throws SQLException {
    if (value instanceof Struct struct) {
      return struct.getSQLTypeName();
    }
    return value instanceof Reference reference
        ? "REF(" + reference.getBaseTypeName() + ")"
        : value.getClass().getName();
  }

  private String describe(AttributePath path) {
    return path.isRow() ? subject : subject + ", attribute " + catalog.describe(path) + ",";
  }
}

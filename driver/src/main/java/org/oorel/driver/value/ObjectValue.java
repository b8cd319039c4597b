package org.oorel.driver.value;

import java.sql.SQLException;
import java.sql.Struct;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.UserType;
import org.oorel.driver.misuse.Misuse;
import org.oorel.driver.misuse.TypeMaps;

/**
 * An immutable object. It knows its type by name only, so it outlives its result set and can be
 * bound on any connection that has a type of that name.
 */
public final class ObjectValue implements Struct {
  static final int MAX_DEPTH = 200;

  private final String typeName;
  private final String constructor;
  private final List<@Nullable Object> attributes;

  /** Takes over {@code attributes}, which are in the forms of {@link AttributeValues#keep}. */
  ObjectValue(String typeName, String constructor, List<@Nullable Object> attributes) {
    this.typeName = typeName;
    this.constructor = constructor;
    this.attributes = Collections.unmodifiableList(attributes);
  }

  /** An object of {@code type}, if the attributes fit it. */
  public static Struct create(
      UserTypes types, UserType type, @Nullable Object @Nullable [] attributes)
      throws SQLException {
    ObjectValue object =
        new ObjectValue(types.jdbcName(type), type.toString(), keepAll(attributes, 0));
    return new ObjectChecker(types, "The object", false).check(object, type);
  }

  /** A copy of anyone's {@code Struct} that later changes to it do not reach. */
  public static ObjectValue copyOf(Struct struct) throws SQLException {
    return copyOf(struct, 0);
  }

  static ObjectValue copyOf(Struct struct, int depth) throws SQLException {
    if (struct instanceof ObjectValue immutable) {
      return immutable;
    }
    String typeName = struct.getSQLTypeName();
    if (typeName == null) {
      throw Misuse.UNKNOWN_TYPE.because("The Struct has no type name.");
    }
    if (depth > MAX_DEPTH) {
      throw Misuse.TOO_DEEP.because(
          "The Struct of type %s contains itself, or is nested more than %s deep.",
          typeName, MAX_DEPTH);
    }
    return new ObjectValue(typeName, typeName, keepAll(struct.getAttributes(), depth));
  }

  private static List<@Nullable Object> keepAll(@Nullable Object @Nullable [] values, int depth)
      throws SQLException {
    List<@Nullable Object> kept = new ArrayList<>();
    if (values != null) {
      for (Object value : values) {
        kept.add(AttributeValues.keep(Containers.copyOf(value, depth + 1)));
      }
    }
    return kept;
  }

  List<@Nullable Object> attributes() {
    return attributes;
  }

  @Override
  public String getSQLTypeName() {
    return typeName;
  }

  @Override
  public Object[] getAttributes() {
    return attributes.stream().map(AttributeValues::handOut).toArray();
  }

  @Override
  public Object[] getAttributes(Map<String, Class<?>> typeMap) throws SQLException {
    for (Object attribute : attributes) {
      TypeMaps.refuseCustomMapping(attribute, typeMap);
    }
    return getAttributes();
  }

  private List<@Nullable Object> comparableAttributes() {
    return attributes.stream().map(AttributeValues::comparable).toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ObjectValue that
        && typeName.equals(that.typeName)
        && comparableAttributes().equals(that.comparableAttributes());
  }

  @Override
  public int hashCode() {
    return Objects.hash(typeName, comparableAttributes());
  }

  /** The constructor call that makes this object, such as {@code STUDENT_T(51, 'Ann', NULL)}. */
  @Override
  public String toString() {
    return attributes.stream()
        .map(AttributeValues::literal)
        .collect(Collectors.joining(", ", constructor + "(", ")"));
  }
}

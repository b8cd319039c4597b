package org.oorel.catalog;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A structured or distinct type. Attributes and methods are its own, not those it inherits.
 *
 * @param source the source type of a distinct type, else null
 */
public record UserType(
    int id,
    QualifiedName name,
    Dialect dialect,
    List<Integer> supertypeIds,
    @Nullable ScalarType source,
    boolean isFinal,
    boolean instantiable,
    List<Attribute> attributes,
    List<Method> methods)
    implements SchemaObject {

  public UserType {
    supertypeIds = List.copyOf(supertypeIds);
    attributes = List.copyOf(attributes);
    methods = List.copyOf(methods);
  }

  public DataType asDataType() {
    return source == null ? new ObjectType(id) : new DistinctType(id, source);
  }

  /** Whether a column or attribute of this type may hold values of its subtypes. */
  public boolean substitutable() {
    return dialect != Dialect.INFORMIX;
  }

  public UserType withMembers(List<Attribute> newAttributes, List<Method> newMethods) {
    return new UserType(
        id, name, dialect, supertypeIds, source, isFinal, instantiable, newAttributes, newMethods);
  }

  @Override
  public String toString() {
    return name.toString();
  }
}

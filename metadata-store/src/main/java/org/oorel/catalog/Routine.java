package org.oorel.catalog;

import org.jspecify.annotations.Nullable;

/**
 * A function or procedure outside any type. Several may share a name.
 *
 * @param definition its id is this routine's, and its kind is static
 * @param specificName a name that no other routine in the schema has, if it was given one
 */
public record Routine(
    QualifiedName name, Dialect dialect, @Nullable Name specificName, Method definition)
    implements SchemaObject {
  @Override
  public int id() {
    return definition.id();
  }

  @Override
  public String toString() {
    return name.toString();
  }
}

package org.oorel.catalog;

/**
 * A trigger. It fires for writes through oorel only.
 *
 * @param definition the source that follows the trigger's name
 */
public record Trigger(
    int id, QualifiedName name, Dialect dialect, int tableId, boolean enabled, SqlText definition)
    implements SchemaObject {
  @Override
  public String toString() {
    return name.toString();
  }
}

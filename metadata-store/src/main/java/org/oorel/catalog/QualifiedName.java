package org.oorel.catalog;

/** A name in a schema, which is spelled as the backend spells it. */
public record QualifiedName(String schema, Name name) {
  @Override
  public String toString() {
    return name.toString();
  }
}

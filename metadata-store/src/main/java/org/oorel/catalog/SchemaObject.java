package org.oorel.catalog;

/** Something with a name of its own in a schema. */
public sealed interface SchemaObject permits UserType, Table, View, Routine, Trigger {
  int id();

  QualifiedName name();

  /** The syntax that declared the object, which decides its rules wherever dialects disagree. */
  Dialect dialect();
}

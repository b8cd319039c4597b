package org.oorel.rewriter.syntax;

import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Name;

/** The name of a table, type, index or sequence, with the schema if one was written. */
public record ObjectName(int at, @Nullable Name schema, Name name) {
  @Override
  public String toString() {
    return schema == null ? name.toString() : schema + "." + name;
  }
}

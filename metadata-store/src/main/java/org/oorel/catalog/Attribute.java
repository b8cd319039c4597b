package org.oorel.catalog;

import org.jspecify.annotations.Nullable;

/**
 * An attribute of a type, or a column of a table that has no type.
 *
 * @param serial whether zero or no value stands for the next number of the table's counter
 * @param backendClauses clauses that the backend interprets, such as COLLATE or an identity
 */
public record Attribute(
    int id,
    Name name,
    DataType type,
    boolean notNull,
    boolean serial,
    @Nullable SqlText defaultValue,
    @Nullable String backendClauses) {

  public Attribute withType(DataType changed) {
    return new Attribute(id, name, changed, notNull, serial, defaultValue, backendClauses);
  }
}

package org.oorel.rewriter.plan;

import org.jspecify.annotations.Nullable;
import org.oorel.catalog.DataType;

/**
 * One column as the user sees it.
 *
 * @param label null to keep the label that the backend gives to the scalar
 * @param origin the column of a managed table that this is, if it is one
 */
public record ResultColumn(
    @Nullable String label, DataType type, ValueShape shape, @Nullable Origin origin) {
  /** A table's column, by the names that JDBC metadata reports. */
  public record Origin(String schema, String table, String column) {}
}

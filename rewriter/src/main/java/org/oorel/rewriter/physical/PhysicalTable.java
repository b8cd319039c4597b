package org.oorel.rewriter.physical;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A backend table, as the SQL that defines each of its parts. Names are SQL too.
 *
 * @param sequences those that count for its SERIAL columns
 */
record PhysicalTable(String name, List<Column> columns, List<Part> parts, List<String> sequences) {
  /**
   * A column.
   *
   * @param backfill for a helper column, its value in rows that are already there
   */
  record Column(String name, String definition, @Nullable String backfill) {}

  /**
   * A constraint or an index.
   *
   * @param name its own name, or the column's for NOT NULL; empty to let the backend choose
   * @param definition the constraint, or the whole statement that creates an index
   */
  record Part(Kind kind, String name, String definition) {
    String inline() {
      return name.isEmpty() ? definition : "CONSTRAINT " + name + " " + definition;
    }

    String create(String table) {
      return switch (kind) {
        case NOT_NULL -> "ALTER TABLE " + table + " ALTER COLUMN " + name + " SET NOT NULL";
        case CONSTRAINT, FOREIGN_KEY -> "ALTER TABLE " + table + " ADD " + inline();
        case INDEX -> definition;
      };
    }

    /** Null if the backend chose the name. */
    @Nullable String drop(String table) {
      return name.isEmpty()
          ? null
          : switch (kind) {
            case NOT_NULL -> "ALTER TABLE " + table + " ALTER COLUMN " + name + " DROP NOT NULL";
            case CONSTRAINT, FOREIGN_KEY ->
                "ALTER TABLE " + table + " DROP CONSTRAINT IF EXISTS " + name;
            case INDEX -> "DROP INDEX " + name;
          };
    }
  }

  /** The kinds of part, in the order in which they can be created. */
  enum Kind {
    NOT_NULL,
    CONSTRAINT,
    INDEX,
    FOREIGN_KEY
  }
}

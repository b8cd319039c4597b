package org.oorel.rewriter.backend;

/** What only some backends do. */
public enum Capability {
  /** Managed tables have been tested on it. Elsewhere, only plain statements are run. */
  MANAGED_TABLES,
  /** DDL joins the transaction and rolls back with it. */
  TRANSACTIONAL_DDL,
  /** A transaction can go on after one of its statements has failed. */
  SURVIVES_ERRORS,
  /** ADD COLUMN copies the table, and loses rows that others commit meanwhile. */
  COPIES_TABLE_ON_ALTER,
  /** Tables inherit natively, so ONLY means something for a plain table. */
  TABLE_INHERITANCE,
  EXPRESSION_INDEXES,
  /** WHERE may be tested on a pair of rows that the ON of an outer join then turns down. */
  FILTERS_BEFORE_MATCHING,
  /** An index takes INCLUDE and WHERE, and serves any query whose conditions imply its own. */
  PARTIAL_INDEXES,
  /** A decimal can be no identity column, and no foreign key to an integer. */
  STRICT_INTEGERS,
  /** A scan computes a value from the outer query anew for each row, unless it is a subquery. */
  RECOMPUTES_OUTER_VALUES,
  /** CREATE FUNCTION and CREATE PROCEDURE are the backend's own statements. */
  STORED_ROUTINES,
  /**
   * Qualifiers take a good part of a lookup's time to parse, and a bare name in a select list or in
   * WHERE can be nothing but a column.
   */
  FAVOURS_BARE_COLUMNS,
  /** A join gives a collection's elements sooner than an aggregate builds their text. */
  FAVOURS_JOINED_ELEMENTS,
  /** An outer join gives all matches of one row before those of the next, with no ORDER BY. */
  JOINS_ROW_BY_ROW,
  /** Sorting by the bare address of a row loses the rows that a condition on an index selects. */
  MISSORTS_BY_ADDRESS,
  /** DML gives rows back through FINAL TABLE and OLD TABLE, rather than RETURNING. */
  DELTA_TABLES,
  /** UPDATE takes other tables after FROM, and DELETE after USING. */
  JOINED_WRITES,
  /** INSERT takes ON CONFLICT. */
  ON_CONFLICT,
  /** An INSERT without a list of columns may leave out the last ones. */
  SHORT_ROWS,
  /** The tables of WITH can be DML. */
  WRITING_COMMON_TABLES,
  /** There is LOCK TABLE, and FOR UPDATE OF locks the rows of those tables alone. */
  LOCKS_BY_TABLE,
  /** {@code RETURN_GENERATED_KEYS} gives every column. */
  RETURNS_ALL_COLUMNS_AS_KEYS,
  /** A column without an alias is labelled with the text of its expression. */
  LABELS_BY_TEXT,
  /** A sequence advances once for each row, however often the row names it. */
  ONE_SEQUENCE_VALUE_PER_ROW,
  /** Its dictionary gives the type of a column in the very words that declared it. */
  KEEPS_TYPE_NAMES,
  /** In its own SQL 7 / 2 is 3.5, a CAST to CHAR keeps all characters, and LENGTH counts bytes. */
  OWN_SCALARS,
  /** In its own SQL a backslash escapes a quote, and a comment that starts with ! is run. */
  OWN_LEXICON,
  /** {@code CREATE TYPE t AS (...)} is the backend's own statement. */
  COMPOSITE_TYPES
}

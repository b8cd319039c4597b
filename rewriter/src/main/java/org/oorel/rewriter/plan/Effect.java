package org.oorel.rewriter.plan;

/** What a statement does to the connection, as far as its first words tell. */
public enum Effect {
  /** A query or DML statement, or anything else that may name a table. */
  NONE,
  /** A setting that names no table. Nothing may be run before it: it may have to come first. */
  SETTING,
  /** May change the current schema or the search path. */
  CHANGES_SCHEMA,
  BEGIN,
  COMMIT,
  ROLLBACK,
  ROLLBACK_TO_SAVEPOINT,
  /** DDL, after which plain tables may differ. */
  DDL,
  /** Several statements in one text, or DDL that may remove the catalog: assume nothing after. */
  ANYTHING
}

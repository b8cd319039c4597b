package org.oorel.rewriter.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Name;

/** What a block declares. */
public sealed interface Declaration {
  int at();

  /** A variable. */
  record Variable(int at, Name name, TypeSyntax type, boolean constant, @Nullable Node initial)
      implements Declaration {}

  /** A cursor. */
  record Cursor(int at, Name name, List<MethodSyntax.Parameter> parameters, QuerySyntax query)
      implements Declaration {}

  /** An exception or condition, which may stand for a SQLSTATE. */
  record Named(int at, Name name, @Nullable String sqlState) implements Declaration {}

  /** PRAGMA EXCEPTION_INIT. */
  record ErrorCode(int at, Name exception, int code) implements Declaration {}

  /** {@code TYPE name IS TABLE OF ...} or {@code VARRAY(n) OF ...}. */
  record CollectionOf(int at, Name name, TypeSyntax element, int limit, boolean associative)
      implements Declaration {}

  /** {@code TYPE name IS RECORD (...)}. */
  record RecordType(int at, Name name, List<Variable> fields) implements Declaration {}

  /**
   * SQL/PSM's DECLARE HANDLER.
   *
   * @param sqlStates prefixes; the empty one is SQLEXCEPTION, and 02 is NOT FOUND
   */
  record Handler(
      int at,
      Resumption resumption,
      List<String> sqlStates,
      List<Name> conditions,
      StepSyntax action)
      implements Declaration {}

  /** Where a program goes on after a {@link Handler}. */
  enum Resumption {
    CONTINUE,
    EXIT,
    UNDO
  }
}

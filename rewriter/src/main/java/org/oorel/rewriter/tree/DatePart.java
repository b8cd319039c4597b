package org.oorel.rewriter.tree;

import org.oorel.rewriter.tree.Expr.Literal;

/** A field of a timestamp, as an argument of a {@link Builtin}. */
public enum DatePart {
  YEAR,
  QUARTER,
  MONTH,
  /** The ISO week, which starts on Monday. */
  WEEK,
  DAY,
  DAY_OF_YEAR,
  /** From 1 for Monday to 7 for Sunday. */
  DAY_OF_WEEK,
  HOUR,
  MINUTE,
  /** Without its fraction. */
  SECOND,
  /** The fraction of the second. */
  MICROSECOND;

  public Expr asArgument() {
    return Literal.of(name());
  }
}

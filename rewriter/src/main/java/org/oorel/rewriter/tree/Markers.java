package org.oorel.rewriter.tree;

import org.oorel.catalog.ScalarType;

/** Expressions that passes know by sight. */
public final class Markers {
  /** Oracle's ROWNUM. */
  public static final Expr ROW_NUMBER = Exprs.verbatim("ROWNUM", ScalarType.BIGINT);

  /** DEFAULT in place of a value, where the backend holds the default. */
  public static final Expr DEFAULT = Exprs.verbatim("DEFAULT", ScalarType.UNKNOWN);

  private Markers() {}
}

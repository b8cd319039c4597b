package org.oorel.rewriter.tree;

import org.oorel.catalog.DataType;
import org.oorel.catalog.ObjectType;
import org.oorel.catalog.ScalarType;

/** Expressions that passes know by sight. */
public final class Markers {
  /** Oracle's ROWNUM. */
  public static final Expr ROW_NUMBER = Exprs.verbatim("ROWNUM", ScalarType.BIGINT);

  /** DEFAULT in place of a value, where the backend holds the default. */
  public static final Expr DEFAULT = Exprs.verbatim("DEFAULT", ScalarType.UNKNOWN);

  private Markers() {}

  /** A parameter of a known type. If {@code cast}, the backend is told that type. */
  public static Expr parameter(int index, DataType type, boolean cast) {
    Expr parameter = new Expr.Parameter(index, type, null, false);
    if (!cast || type instanceof ObjectType || type.equals(ScalarType.UNKNOWN)) {
      return parameter;
    }
    // A CHAR keeps its length, since its padding decides how it compares.
    ScalarType stored = ScalarType.storing(type);
    Expr typed =
        new Expr.Cast(
            parameter,
            stored.kind() == ScalarType.Kind.CHAR && stored.precision() != ScalarType.UNSET
                ? stored
                : stored.unsized());
    return typed.type().equals(type) ? typed : new Expr.Retyped(typed, type);
  }
}

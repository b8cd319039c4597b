package org.oorel.rewriter.tree;

import java.util.List;
import org.oorel.catalog.DataType;
import org.oorel.catalog.LocalCollectionType;
import org.oorel.catalog.ObjectType;
import org.oorel.catalog.ScalarType;
import org.oorel.refusal.Problem;

/** Expressions that passes know by sight. */
public final class Markers {
  /** Oracle's ROWNUM. */
  public static final Expr ROW_NUMBER = Exprs.verbatim("ROWNUM", ScalarType.BIGINT);

  /** DEFAULT in place of a value, where the backend holds the default. */
  public static final Expr DEFAULT = Exprs.verbatim("DEFAULT", ScalarType.UNKNOWN);

  private static final List<String> OWNER = List.of("OWNER ", "");

  private Markers() {}

  /** A parameter of a known type. If {@code cast}, the backend is told that type. */
  public static Expr parameter(int index, DataType type, boolean cast) {
    Expr parameter = new Expr.Parameter(index, type, null, false);
    if (type instanceof LocalCollectionType local) {
      throw Problem.TYPE_MISMATCH.because(
          "SQL cannot use a whole collection of the local type %s. Declare that type with CREATE TYPE.",
          local.name());
    }
    if (!cast || type instanceof ObjectType || type.equals(ScalarType.UNKNOWN)) {
      return parameter;
    }
    Expr typed = Exprs.castWhole(parameter, ScalarType.storing(type));
    return typed.type().equals(type) ? typed : new Expr.Retyped(typed, type);
  }

  /** The number of the collection whose elements a statement changes, to be computed before it. */
  public static Expr owner(Expr number) {
    return new Expr.Operation(OWNER, List.of(number), ScalarType.BIGINT, Expr.Nature.FRAGMENT);
  }

  public static boolean isOwner(Expr node) {
    return node instanceof Expr.Operation operation && operation.pieces().equals(OWNER);
  }
}

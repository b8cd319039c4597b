package org.oorel.rewriter.bind;

import org.oorel.catalog.DataType;
import org.oorel.catalog.Method;
import org.oorel.catalog.ObjectType;
import org.oorel.catalog.ScalarType;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.RoutineExpr;

/** Checks what procedural code assigns to. Refusals have no position. */
final class Places {
  private Places() {}

  /** A variable that may be changed, an attribute inside one, or a {@code ?}. */
  static Expr writable(Expr place, String description) {
    if (!(place instanceof Expr.Parameter)
        && !RoutineExpr.rootOf(place).map(RoutineExpr.Variable::writable).orElse(false)) {
      throw Problem.WRONG_KIND_OF_OBJECT.because(
          "%s cannot be changed: it is no variable, or a constant or IN parameter.", description);
    }
    return place;
  }

  /** The argument of an OUT or IN OUT parameter. */
  static Expr receiving(
      BindContext context, Expr argument, Method.Parameter parameter, String description) {
    if (argument instanceof Expr.Parameter marker) {
      return marker.withType(parameter.type());
    }
    DataType own = writable(argument, "The argument for " + parameter.name()).type();
    boolean fits =
        (own instanceof ScalarType scalar && parameter.type() instanceof ScalarType other)
            ? scalar.family() == other.family()
            : own.equals(parameter.type())
                || (own instanceof ObjectType wide
                    && parameter.type() instanceof ObjectType narrow
                    && context.catalog().isWithin(narrow.typeId(), wide.typeId()));
    if (!fits) {
      throw Problem.TYPE_MISMATCH.because(
          "%s gives back a value of type %s, which a variable of type %s cannot take.",
          description,
          context.catalog().describe(parameter.type()),
          context.catalog().describe(own));
    }
    return argument;
  }
}

package org.oorel.rewriter.program;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Attribute;
import org.oorel.catalog.ObjectType;
import org.oorel.catalog.ScalarType;
import org.oorel.rewriter.tree.Builtin;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Exprs;
import org.oorel.rewriter.tree.ObjectExpr;
import org.oorel.rewriter.tree.Trees;

/**
 * Backends compute constants as they plan, and PostgreSQL parameters too, so {@code 100 / 0} fails
 * even in a branch that no row takes. In an inlined call it becomes {@code CASE WHEN n IS NULL THEN
 * 100 ELSE 100 END / 0}, for some {@code n} of the row.
 */
final class FailingConstants {
  private final List<Expr> arguments;
  private final @Nullable Expr witness;
  private boolean exposed;

  private FailingConstants(List<Expr> arguments, @Nullable Expr witness) {
    this.arguments = arguments;
    this.witness = witness;
  }

  /**
   * An inlined call whose constants wait for their branch; empty if some cannot be made to.
   *
   * @param conditional whether the call itself stands in a branch
   */
  static Optional<Expr> deferred(Expr inlined, List<Expr> arguments, boolean conditional) {
    FailingConstants pass = new FailingConstants(arguments, witness(inlined, arguments));
    Expr result = pass.defer(inlined, conditional);
    return pass.exposed ? Optional.empty() : Optional.of(result);
  }

  /** A scalar of the row that can stand wherever the call does: an argument or its attribute. */
  private static @Nullable Expr witness(Expr inlined, List<Expr> arguments) {
    List<Expr> candidates = new ArrayList<>(arguments);
    Expr unused =
        Trees.rewrite(
            inlined,
            node -> {
              if (node instanceof ObjectExpr.Get get && isArgument(get.subject(), arguments)) {
                candidates.add(node);
              }
              return node;
            });
    return candidates.stream()
        .filter(value -> !(value.type() instanceof ObjectType) && !mayBeConstant(value))
        .findFirst()
        .orElse(null);
  }

  private static boolean isArgument(Expr value, List<Expr> arguments) {
    return arguments.contains(value)
        || (value instanceof Expr.Retyped retyped && isArgument(retyped.operand(), arguments));
  }

  private Expr defer(Expr expr, boolean conditional) {
    // An argument is evaluated in any case.
    if (arguments.contains(expr)) {
      return expr;
    }
    Expr node = expr.map(operand -> defer(operand, conditional || Exprs.isLazy(expr)));
    if (!conditional
        || node instanceof ObjectExpr
        || !Hazards.failsOnSomeValues(node)
        || !mayBeConstant(node)) {
      return node;
    }
    if (witness == null || !startsWithValue(node)) {
      exposed = true;
      return node;
    }
    Expr test = Exprs.isNull(witness);
    int[] seen = {0};
    return node.map(operand -> seen[0]++ == 0 ? Exprs.choose(test, operand, operand) : operand);
  }

  /** A function that oorel does not know may need a literal or a keyword. */
  private static boolean startsWithValue(Expr node) {
    Expr first = node.operands().isEmpty() ? Expr.Literal.NULL : node.operands().get(0);
    return !node.type().equals(ScalarType.UNKNOWN)
        && !first.type().equals(ScalarType.UNKNOWN)
        && !(node instanceof Expr.Operation operation
            && operation.nature() != Expr.Nature.OPERATOR
            && !operation.pieces().get(0).contains("("));
  }

  private static boolean mayBeConstant(Expr expr) {
    if (Trees.rangeOf(expr) != null
        || expr instanceof Expr.Raise
        || expr instanceof Expr.Subquery
        || Trees.has(expr, Expr.Nature.AGGREGATE)
        || Trees.has(expr, Expr.Nature.WINDOW)
        || (expr instanceof Expr.Call call && call.function() == Builtin.NOW)) {
      return false;
    }
    if (expr instanceof ObjectExpr.Get get) {
      return mayBeConstant(get.subject(), get.attribute());
    }
    if (expr instanceof Expr.Case choice) {
      return mayBeConstant(choice.branches().get(0).when())
          && (choice.subject() == null || mayBeConstant(choice.subject()))
          && (choice.branches().stream().anyMatch(branch -> mayBeConstant(branch.then()))
              || (!Exprs.isNullLiteral(choice.otherwise()) && mayBeConstant(choice.otherwise())));
    }
    return Exprs.isCoalesce(expr)
        ? mayBeConstant(expr.operands().get(0))
        : expr.operands().stream().allMatch(FailingConstants::mayBeConstant);
  }

  /** Flattening takes one attribute from an object, whatever the others are. */
  private static boolean mayBeConstant(Expr object, Attribute attribute) {
    if (object instanceof Expr.Retyped retyped) {
      return mayBeConstant(retyped.operand(), attribute);
    }
    if (object instanceof ObjectExpr.Mutate mutate) {
      return mutate.attribute().id() == attribute.id()
          ? mayBeConstant(mutate.value())
          : mayBeConstant(mutate.subject(), attribute);
    }
    return mayBeConstant(
        object instanceof ObjectExpr.Construct construct
            ? construct.values().getOrDefault(attribute.id(), Expr.Literal.NULL)
            : object);
  }
}

package org.oorel.rewriter.program;

import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.oorel.catalog.Attribute;
import org.oorel.catalog.ScalarType;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.tree.Builtin;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Exprs;
import org.oorel.rewriter.tree.ObjectExpr;
import org.oorel.rewriter.tree.Trees;

/**
 * Tells which inlined expressions need care. Unlike {@link Trees#canFail} it passes over the
 * commonest operations that fail on no value, since care costs indexes, joins or inlining.
 */
final class Hazards {
  private static final Set<Builtin> TOTAL_BUILTINS =
      EnumSet.of(
          Builtin.WIDEN,
          Builtin.NARROW,
          Builtin.SHORTEST_TEXT,
          Builtin.CONCATENATE,
          Builtin.KEEP_PADDING,
          Builtin.CAPITALIZE,
          Builtin.BYTES,
          Builtin.HEX,
          Builtin.NOW,
          Builtin.SECONDS_BETWEEN,
          Builtin.DATE_PART,
          Builtin.START_OF,
          Builtin.FORMAT_DIGITS);
  private static final Set<String> TOTAL_FUNCTIONS =
      Set.of(
          "COALESCE(",
          "NULLIF(",
          "GREATEST(",
          "LEAST(",
          "UPPER(",
          "LOWER(",
          "RTRIM(",
          "LTRIM(",
          "REPLACE(",
          "CHAR_LENGTH(",
          "SIGN(",
          "FLOOR(",
          "CEILING(",
          "ROUND(",
          "TRUNC(");
  private static final Set<String> DECIMAL_OPERATORS = Set.of(" + ", " - ", " * ", "- ", "ABS(");

  private Hazards() {}

  /** Whether a node can fail by itself, because of the values that it meets. */
  static boolean failsOnSomeValues(Expr node) {
    if (node instanceof Expr.Raise raise) {
      return !raise.sqlState().equals(Problem.STALE_CATALOG.sqlState());
    }
    if (node instanceof Expr.Call call) {
      return !TOTAL_BUILTINS.contains(call.function());
    }
    if (node instanceof Expr.Cast cast) {
      return !isTotal(cast);
    }
    return Trees.canFail(node) && !(node instanceof Expr.Operation operation && isTotal(operation));
  }

  /**
   * Whether a backend that computes constants as it plans could fail in a branch that no row takes.
   * PostgreSQL counts parameters as constants.
   *
   * @param evaluated what is evaluated in any case
   */
  static boolean mayFailInPlanning(Expr expr, boolean conditional, List<Expr> evaluated) {
    if (evaluated.contains(expr)) {
      return false;
    }
    if (conditional && failsOnSomeValues(expr) && mayBeConstant(expr)) {
      return !(expr instanceof ObjectExpr) || anyOperandFails(expr, true, evaluated);
    }
    return anyOperandFails(expr, conditional || Exprs.isLazy(expr), evaluated);
  }

  private static boolean anyOperandFails(Expr expr, boolean conditional, List<Expr> evaluated) {
    return expr.operands().stream()
        .anyMatch(operand -> mayFailInPlanning(operand, conditional, evaluated));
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
        : expr.operands().stream().allMatch(Hazards::mayBeConstant);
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

  private static boolean isTotal(Expr.Cast cast) {
    Expr operand = cast.operand();
    ScalarType source = ScalarType.storing(operand.type());
    ScalarType target = cast.type();
    return target.family() == ScalarType.Family.TEXT
        || source.equals(target)
        || Exprs.isNullLiteral(operand)
        || (source.family() == target.family()
            && (operand instanceof Expr.Literal
                || target.equals(ScalarType.NUMBER)
                || target.kind() == ScalarType.Kind.DOUBLE
                || target.family() == ScalarType.Family.DATETIME));
  }

  private static boolean isTotal(Expr.Operation operation) {
    List<String> pieces = operation.pieces();
    if (operation.holes().isEmpty()) {
      return true;
    }
    String symbol = pieces.get(0).isEmpty() ? pieces.get(1) : pieces.get(0);
    if (operation.holes().size() == 2 && (symbol.equals(" / ") || symbol.equals("MOD("))) {
      return isNonZero(operation.holes().get(1));
    }
    ScalarType.Kind kind =
        operation.type() instanceof ScalarType type ? type.kind() : ScalarType.Kind.OTHER;
    return symbol.equals(" || ")
        || TOTAL_FUNCTIONS.contains(symbol)
        || (DECIMAL_OPERATORS.contains(symbol)
            && (kind == ScalarType.Kind.NUMBER || kind == ScalarType.Kind.DECIMAL));
  }

  private static boolean isNonZero(Expr divisor) {
    if (divisor instanceof Expr.Retyped
        || (divisor instanceof Expr.Cast cast
            && (cast.type().equals(ScalarType.NUMBER)
                || cast.type().equals(cast.operand().type())))) {
      return isNonZero(divisor.operands().get(0));
    }
    return divisor instanceof Expr.Literal literal
        && literal.value() instanceof BigDecimal number
        && number.signum() != 0;
  }
}

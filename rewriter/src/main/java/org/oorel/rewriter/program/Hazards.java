package org.oorel.rewriter.program;

import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.oorel.catalog.ScalarType;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.tree.Builtin;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Exprs;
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
    if (operation.holes().isEmpty() || isTypedLiteral(operation)) {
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

  /** Such as {@code DATE '2024-02-29'}. */
  private static boolean isTypedLiteral(Expr.Operation operation) {
    return operation.nature() == Expr.Nature.FUNCTION
        && !operation.pieces().get(0).contains("(")
        && operation.holes().stream().allMatch(Expr.Literal.class::isInstance);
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

package org.oorel.rewriter.dialect;

import java.util.Optional;
import org.oorel.catalog.ScalarType;
import org.oorel.rewriter.tree.DatePart;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Expr.Literal;

/**
 * A plan is made before its parameters are bound, so {@code ? + 1} and {@code TRUNC(?)} are first
 * taken for numbers. Where they then turn out to stand for a date, as in {@code hired < TRUNC(?) +
 * 1}, this builds them again round a date.
 */
final class DateParameters {
  private DateParameters() {}

  /** The expression with its leading parameter read as a date; empty if it has no such form. */
  static Optional<Expr> reread(Expr number) {
    if (!(number instanceof Expr.Operation operation) || operation.holes().size() != 2) {
      return Optional.empty();
    }
    Expr first = operation.holes().get(0);
    Expr second = operation.holes().get(1);
    String operator = operation.pieces().get(1).strip();
    if (operator.equals("+") || operator.equals("-")) {
      return asDate(first).map(date -> OracleArithmetic.apply(date, operator, second));
    }
    boolean truncates = operation.pieces().get(0).equals("TRUNC(") && second.equals(Literal.of(0));
    return truncates
        ? asDate(first).map(date -> Dates.startOf(date, DatePart.DAY))
        : Optional.empty();
  }

  private static Optional<Expr> asDate(Expr number) {
    if (!(number instanceof Expr.Cast cast) || !cast.type().equals(ScalarType.NUMBER)) {
      return reread(number);
    }
    return cast.operand() instanceof Expr.Parameter parameter
        ? Optional.of(OracleConversions.toDate(parameter.withType(ScalarType.UNKNOWN)))
        : reread(cast.operand());
  }
}

package org.oorel.rewriter.dialect;

import static org.oorel.rewriter.dialect.OracleConversions.toDate;
import static org.oorel.rewriter.dialect.OracleConversions.toDecimal;
import static org.oorel.rewriter.dialect.OracleConversions.toNumber;
import static org.oorel.rewriter.dialect.Scalars.call;
import static org.oorel.rewriter.dialect.Scalars.cast;
import static org.oorel.rewriter.dialect.Scalars.familyOf;
import static org.oorel.rewriter.dialect.Scalars.kindOf;
import static org.oorel.rewriter.dialect.Scalars.typeOf;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.ScalarType.Family;
import org.oorel.catalog.ScalarType.Kind;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.tree.Builtin;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Expr.Literal;
import org.oorel.rewriter.tree.Exprs;

/** Oracle's operators on numbers, dates and text. */
final class OracleArithmetic {
  /** Holds any BIGINT, and unlike a floating decimal is never written with an exponent. */
  private static final ScalarType WIDE_INTEGER = ScalarType.of(Kind.DECIMAL, 38, 0);

  private OracleArithmetic() {}

  static Expr apply(Expr left, String operator, Expr right) {
    if (operator.equals("||")) {
      return concatenate(List.of(left, right));
    }
    if (familyOf(left) == Family.DATETIME || familyOf(right) == Family.DATETIME) {
      return onDates(left, operator, right);
    }
    if (isOpaque(left, operator) || isOpaque(right, operator)) {
      return Exprs.operator(
          besideOpaque(left, operator),
          operator,
          besideOpaque(right, operator),
          ScalarType.UNKNOWN);
    }
    return onNumbers(toNumber(left), operator, toNumber(right));
  }

  /** Whether only the backend can tell a number from a date or an interval here. */
  private static boolean isOpaque(Expr operand, String operator) {
    return kindOf(operand) == Kind.OTHER
        || (kindOf(operand) == Kind.UNKNOWN
            && !Scalars.isUntyped(operand)
            && !operator.equals("/"));
  }

  private static Expr besideOpaque(Expr operand, String operator) {
    if (familyOf(operand) == Family.OTHER) {
      return operand;
    }
    return operator.equals("*") || operator.equals("/") ? toDecimal(operand) : toNumber(operand);
  }

  private static Expr onNumbers(Expr left, String operator, Expr right) {
    if (Scalars.isApproximate(kindOf(left)) || Scalars.isApproximate(kindOf(right))) {
      return Exprs.operator(
          cast(left, Scalars.DOUBLE), operator, cast(right, Scalars.DOUBLE), Scalars.DOUBLE);
    }
    if (operator.equals("/")) {
      return divide(left, right);
    }
    if (operator.equals("%")) {
      return Exprs.operator(toDecimal(left), operator, toDecimal(right), ScalarType.NUMBER);
    }
    boolean mayOverflow = isMachineInteger(left) && isMachineInteger(right);
    return Exprs.operator(
        mayOverflow ? cast(left, WIDE_INTEGER) : left, operator, right, ScalarType.NUMBER);
  }

  private static boolean isMachineInteger(Expr number) {
    return Scalars.numberConstant(number)
        .map(constant -> constant.scale() <= 0 && constant.toBigInteger().bitLength() < Long.SIZE)
        .orElse(Scalars.isInteger(kindOf(number)));
  }

  static Expr divide(Expr dividend, Expr divisor) {
    Expr quotient =
        Exprs.operator(
            call(Builtin.WIDEN, ScalarType.NUMBER, dividend),
            "/",
            toDecimal(divisor),
            ScalarType.NUMBER);
    return call(Builtin.NARROW, ScalarType.NUMBER, quotient);
  }

  private static Expr onDates(Expr left, String operator, Expr right) {
    boolean dateFirst = familyOf(left) == Family.DATETIME;
    Expr date = dateFirst ? left : right;
    Expr other = dateFirst ? right : left;
    boolean subtracts = operator.equals("-");
    boolean bothDates = familyOf(other) == Family.DATETIME;
    if (!subtracts && (bothDates || !operator.equals("+"))) {
      throw Problem.TYPE_MISMATCH.because(
          "The operator %s does not apply to %s and %s.", operator, typeOf(left), typeOf(right));
    }
    if (isOpaque(other, operator)) {
      // What is taken from a date may be an interval, which gives a date, or another date.
      boolean givesDate = !subtracts || (dateFirst && kindOf(other) == Kind.OTHER);
      return Exprs.operator(left, operator, right, givesDate ? typeOf(date) : ScalarType.UNKNOWN);
    }
    if (subtracts && (bothDates || !dateFirst)) {
      return difference(bothDates ? left : toDate(left), right);
    }
    return Dates.plusSeconds(toDate(date), seconds(toNumber(other), subtracts ? -1 : 1));
  }

  private static Expr seconds(Expr days, int sign) {
    long factor = sign * Dates.SECONDS_PER_DAY;
    Expr seconds =
        Scalars.numberConstant(days)
            .<Expr>map(
                constant ->
                    new Literal(constant.multiply(BigDecimal.valueOf(factor)), ScalarType.NUMBER))
            .orElseGet(
                () -> Exprs.operator(toDecimal(days), "*", Literal.of(factor), ScalarType.NUMBER));
    return Assignment.fit(seconds, ScalarType.BIGINT);
  }

  /** Days between dates, but an interval if either is a timestamp. */
  private static Expr difference(Expr later, Expr earlier) {
    if (isDate(later) && isDate(earlier)) {
      return divide(
          Dates.secondsBetween(toDate(earlier), toDate(later)), Literal.of(Dates.SECONDS_PER_DAY));
    }
    return Exprs.operator(
        later,
        "-",
        earlier,
        TypeNames.ORACLE.find("INTERVAL DAY TO SECOND", List.of()).orElseThrow());
  }

  private static boolean isDate(Expr value) {
    return kindOf(value) == Kind.DATE
        || (kindOf(value) == Kind.TIMESTAMP && typeOf(value).precision() == 0);
  }

  /** One flat call, however long the chain. */
  static Expr concatenate(List<Expr> operands) {
    List<Expr> parts = new ArrayList<>();
    for (Expr operand : operands) {
      if (!Exprs.isNullLiteral(operand)) {
        parts.addAll(partsOf(OracleConversions.toText(operand)));
      }
    }
    if (parts.isEmpty()) {
      return Scalars.nullOf(ScalarType.TEXT);
    }
    Expr whole = new Expr.Call(Builtin.CONCATENATE, List.copyOf(parts), ScalarType.TEXT);
    boolean neverEmpty =
        parts.stream().anyMatch(part -> !Scalars.textConstant(part).orElse("").isEmpty());
    return neverEmpty ? whole : Scalars.emptyAsNull(whole);
  }

  private static List<Expr> partsOf(Expr text) {
    List<Expr> inside = text.operands();
    if (text instanceof Expr.Call call && call.function() == Builtin.CONCATENATE) {
      return inside;
    }
    boolean emptyAsNull = !inside.isEmpty() && text.equals(Scalars.emptyAsNull(inside.get(0)));
    return emptyAsNull ? partsOf(inside.get(0)) : List.of(text);
  }
}

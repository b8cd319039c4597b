package org.oorel.rewriter.dialect;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HexFormat;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.ScalarType.Kind;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.tree.Builtin;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Expr.Literal;
import org.oorel.rewriter.tree.Expr.Nature;
import org.oorel.rewriter.tree.Exprs;

/** Reads and writes the constants that are converted when a statement is rewritten. */
final class Constants {
  /** Wide enough for every DOUBLE, yet a number such as 1e999999999 is never written out. */
  private static final int MAX_EXPONENT = 400;

  private Constants() {}

  static Expr number(String text) {
    BigDecimal number;
    try {
      number = new BigDecimal(text.strip());
    } catch (NumberFormatException e) {
      throw Problem.INVALID_VALUE.because("'%s' is not a number.", text);
    }
    if (Math.abs((long) number.precision() - number.scale()) > MAX_EXPONENT) {
      throw Problem.NUMBER_OUT_OF_RANGE.because("The number '%s' is out of range.", text);
    }
    return new Literal(number, ScalarType.NUMBER);
  }

  /** The number without trailing zeros in its fraction. */
  static BigDecimal trimmed(BigDecimal number) {
    BigDecimal stripped = number.stripTrailingZeros();
    return stripped.scale() < 0 ? stripped.setScale(0, RoundingMode.UNNECESSARY) : stripped;
  }

  /** What {@link Builtin#SHORTEST_TEXT} gives. */
  static String shortestText(BigDecimal number) {
    String digits = trimmed(number).abs().toPlainString();
    return (number.signum() < 0 ? "-" : "")
        + (digits.startsWith("0.") ? digits.substring(1) : digits);
  }

  /** {@code DATE '2020-01-31'} or the like, left for the backend to read. */
  static Expr datetime(ScalarType type, String text) {
    String keyword =
        type.kind() == Kind.TIMESTAMP_WITH_ZONE ? "TIMESTAMP WITH TIME ZONE" : type.kind().name();
    return Exprs.template(keyword + " {}", type, Nature.FUNCTION, Literal.of(text));
  }

  static Expr bytes(String hexDigits) {
    if (!hexDigits.chars().allMatch(HexFormat::isHexDigit)) {
      throw Problem.INVALID_VALUE.because("'%s' is not made of hexadecimal digits.", hexDigits);
    }
    String whole = "0".repeat(hexDigits.length() % 2) + hexDigits;
    ScalarType type =
        ScalarType.of(Kind.VARBINARY, Math.max(whole.length() / 2, 1), ScalarType.UNSET);
    return Scalars.call(Builtin.BYTES, type, Literal.of(whole));
  }
}

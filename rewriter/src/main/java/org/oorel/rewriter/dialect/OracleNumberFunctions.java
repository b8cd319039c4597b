package org.oorel.rewriter.dialect;

import static org.oorel.catalog.ScalarType.NUMBER;
import static org.oorel.rewriter.dialect.OracleConversions.toDecimal;
import static org.oorel.rewriter.dialect.OracleConversions.toInteger;
import static org.oorel.rewriter.dialect.OracleConversions.toNumber;
import static org.oorel.rewriter.dialect.Scalars.call;
import static org.oorel.rewriter.dialect.Scalars.function;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.oorel.catalog.ScalarType.Family;
import org.oorel.catalog.ScalarType.Kind;
import org.oorel.rewriter.tree.Builtin;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Expr.Literal;
import org.oorel.rewriter.tree.Expr.Nature;
import org.oorel.rewriter.tree.Exprs;

/** Oracle's functions and aggregates on numbers. */
final class OracleNumberFunctions {
  private static final MathContext NUMBER_DIGITS = new MathContext(40, RoundingMode.HALF_UP);
  private static final int MAX_FOLDED_EXPONENT = 400;
  private static final int MAX_MULTIPLIED_EXPONENT = 4;

  private OracleNumberFunctions() {}

  static void addTo(FunctionTable table) {
    table
        .add("ABS", 1, 1, arguments -> keepingFloats("ABS", arguments.get(0)))
        .add("CEIL", 1, 1, arguments -> keepingFloats("CEILING", arguments.get(0)))
        .add("FLOOR", 1, 1, arguments -> keepingFloats("FLOOR", arguments.get(0)))
        .add(
            "SIGN",
            1,
            1,
            arguments -> Scalars.cast(function("SIGN", NUMBER, toNumber(arguments.get(0))), NUMBER))
        .add(
            "SQRT",
            1,
            1,
            arguments -> call(Builtin.SQUARE_ROOT, NUMBER, toNumber(arguments.get(0))))
        .add("POWER", 2, 2, OracleNumberFunctions::power)
        .add("MOD", 2, 2, OracleNumberFunctions::mod)
        .add("ROUND", 1, 2, OracleNumberFunctions::shorten)
        .add("TRUNC", 1, 2, OracleNumberFunctions::shorten)
        .addPartial("SUM", 1, 1, OracleNumberFunctions::sum)
        .addPartial("AVG", 1, 1, OracleNumberFunctions::average);
  }

  private static Expr keepingFloats(String name, Expr value) {
    Expr number = Scalars.isApproximate(Scalars.kindOf(value)) ? value : toDecimal(value);
    return function(name, Scalars.typeOf(number), number);
  }

  /** ROUND and TRUNC, which take dates too. */
  private static Expr shorten(Arguments arguments) {
    boolean namesUnit =
        arguments.has(1)
            && Scalars.textConstant(arguments.get(1))
                .filter(text -> text.chars().anyMatch(Character::isLetter))
                .isPresent();
    if (namesUnit || Scalars.familyOf(arguments.get(0)) == Family.DATETIME) {
      return OracleDateFunctions.shorten(arguments);
    }
    return function(
        arguments.function(),
        NUMBER,
        toDecimal(arguments.get(0)),
        toInteger(arguments.getOr(1, Literal.of(0))));
  }

  /** A remainder after division by zero is the dividend. */
  private static Expr mod(Arguments arguments) {
    Expr dividend = toDecimal(arguments.get(0));
    Expr divisor = toDecimal(arguments.get(1));
    Expr remainder = function("MOD", NUMBER, dividend, divisor);
    Optional<BigDecimal> constant = Scalars.numberConstant(arguments.get(1));
    if (constant.isPresent()) {
      return constant.get().signum() == 0 ? dividend : remainder;
    }
    Expr zero = Literal.of(0);
    // The NULLIF keeps a backend from failing on constants in a branch that it will not take.
    return Exprs.choose(
        Exprs.compare(arguments.repeated(divisor), "=", zero),
        arguments.repeated(dividend),
        function("MOD", NUMBER, dividend, function("NULLIF", NUMBER, divisor, zero)));
  }

  /** H2 raises to a power in floating point, so a constant whole exponent is dealt with here. */
  private static Expr power(Arguments arguments) {
    Expr base = toNumber(arguments.get(0));
    Expr exponent = toNumber(arguments.get(1));
    int times =
        Scalars.numberConstant(exponent)
            .map(Constants::trimmed)
            .filter(
                number ->
                    number.scale() == 0
                        && number.abs().compareTo(BigDecimal.valueOf(MAX_FOLDED_EXPONENT)) <= 0)
            .map(BigDecimal::intValueExact)
            .orElse(0);
    Optional<BigDecimal> constant =
        Scalars.numberConstant(base).filter(number -> number.signum() != 0);
    if (times != 0 && constant.isPresent()) {
      return toDecimal(
          Constants.number(
              constant.get().pow(times, NUMBER_DIGITS).stripTrailingZeros().toString()));
    }
    if (times > 0 && times <= MAX_MULTIPLIED_EXPONENT) {
      List<Expr> factors = Collections.nCopies(times, arguments.repeated(toDecimal(base)));
      return Exprs.joined("", " * ", "", factors, NUMBER, Nature.OPERATOR);
    }
    return call(Builtin.POWER, NUMBER, base, toDecimal(exponent));
  }

  private static Optional<Expr> sum(Arguments arguments) {
    Expr value = arguments.get(0);
    boolean converts = Scalars.familyOf(value) == Family.TEXT || Scalars.isUntyped(value);
    return converts ? Optional.of(aggregate("SUM", toDecimal(value))) : Optional.empty();
  }

  private static Optional<Expr> average(Arguments arguments) {
    Kind kind = Scalars.kindOf(arguments.get(0));
    if (Scalars.isApproximate(kind) || kind == Kind.OTHER) {
      return Optional.empty();
    }
    return Optional.of(
        call(
            Builtin.NARROW,
            NUMBER,
            aggregate("AVG", call(Builtin.WIDEN, NUMBER, toNumber(arguments.get(0))))));
  }

  private static Expr aggregate(String name, Expr value) {
    return Exprs.template(name + "({})", NUMBER, Nature.AGGREGATE, value);
  }
}

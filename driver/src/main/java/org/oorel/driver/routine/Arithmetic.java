package org.oorel.driver.routine;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Objects;
import org.oorel.catalog.Dialect;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.SqlText;
import org.oorel.driver.session.Planned;
import org.oorel.driver.value.Coercion;
import org.oorel.rewriter.plan.Condition;
import org.oorel.rewriter.plan.Operator;

/**
 * The operators on exact numbers. Where a result has so many digits that backends would round it,
 * each in its own way, the backend is asked after all.
 */
final class Arithmetic {
  /** Every backend's floating decimal holds this many digits, on either side of the point. */
  private static final MathContext SAFE_DIGITS = new MathContext(40);

  /** Sums and products are exact on every backend, as long as they are of this size. */
  private static final int EXACT_DIGITS = 5000;

  private final Context context;

  Arithmetic(Context context) {
    this.context = context;
  }

  /** An operator that takes one number ignores {@code right}. */
  Object apply(Operator operator, BigDecimal left, BigDecimal right) throws SQLException {
    return switch (operator) {
      case LESS -> left.compareTo(right) < 0;
      case LESS_OR_EQUAL -> left.compareTo(right) <= 0;
      case GREATER -> left.compareTo(right) > 0;
      case GREATER_OR_EQUAL -> left.compareTo(right) >= 0;
      case ADD -> areModest(left, right) ? left.add(right) : ask("%s + %s", left, right);
      case SUBTRACT -> areModest(left, right) ? left.subtract(right) : ask("%s - %s", left, right);
      case MULTIPLY -> areModest(left, right) ? left.multiply(right) : ask("%s * %s", left, right);
      case DIVIDE -> divide(left, divisor(right));
      case QUOTIENT -> left.divide(divisor(right), 0, RoundingMode.DOWN);
      case REMAINDER -> left.remainder(divisor(right));
      case NEGATE -> left.negate();
      case ABS -> left.abs();
      case FLOOR -> left.setScale(0, RoundingMode.FLOOR);
      case CEILING -> left.setScale(0, RoundingMode.CEILING);
      case ROUND -> left.setScale(right.intValue(), RoundingMode.HALF_UP);
      case TRUNCATE -> left.setScale(right.intValue(), RoundingMode.DOWN);
      case SHORTEST_TEXT -> isSafe(left) ? shortestText(left) : ask("TO_CHAR(%s)", left);
      default -> throw new IllegalArgumentException(operator + " is not an operator on numbers");
    };
  }

  /** The value, ready to be fitted to the type. Only a floating decimal takes more than that. */
  Object cast(Object value, ScalarType type) throws SQLException {
    boolean floating =
        type.kind() == ScalarType.Kind.NUMBER
            || (type.kind() == ScalarType.Kind.DECIMAL && type.precision() == ScalarType.UNSET);
    if (!floating) {
      return value;
    }
    BigDecimal number = Coercion.toDecimal(value);
    return isSafe(number) ? number : ask("%s", number);
  }

  private Object divide(BigDecimal dividend, BigDecimal divisor) throws SQLException {
    if (isSafe(dividend) && isSafe(divisor)) {
      BigDecimal quotient = dividend.divide(divisor, SAFE_DIGITS);
      if (isSafe(quotient) && quotient.multiply(divisor).compareTo(dividend) == 0) {
        return quotient;
      }
    }
    return ask("%s / %s", dividend, divisor);
  }

  private static BigDecimal divisor(BigDecimal number) throws Fault {
    if (number.signum() == 0) {
      throw new Fault(Condition.ZERO_DIVIDE, "Division by zero.");
    }
    return number;
  }

  private static String shortestText(BigDecimal number) {
    String text = number.stripTrailingZeros().toPlainString();
    return text.startsWith("0.") ? text.substring(1) : text.replace("-0.", "-.");
  }

  private static boolean isSafe(BigDecimal number) {
    return isWithin(number, SAFE_DIGITS.getPrecision());
  }

  private static boolean areModest(BigDecimal left, BigDecimal right) {
    return isWithin(left, EXACT_DIGITS) && isWithin(right, EXACT_DIGITS);
  }

  private static boolean isWithin(BigDecimal number, int digits) {
    return number.precision() <= digits
        && number.scale() <= digits
        && number.precision() - number.scale() <= digits;
  }

  /** Has the backend compute an expression in Oracle's SQL, with a {@code %s} for each number. */
  private Object ask(String expression, Object... numbers) throws SQLException {
    String query = "SELECT " + expression.replace("%s", "CAST(? AS NUMBER)");
    Planned planned = context.machine().session.plan(new SqlText(query, Dialect.ORACLE, ""));
    try (Cursor cursor = new SqlRunner(context).open(planned.plan(), Arrays.asList(numbers))) {
      return Objects.requireNonNull(Objects.requireNonNull(cursor.next()).get(0));
    }
  }
}

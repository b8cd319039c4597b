package org.oorel.driver.value;

import java.math.BigDecimal;
import org.oorel.catalog.DataType;
import org.oorel.catalog.ScalarType;

/** Decimals as people write them, whichever form the backend computes them in. */
public final class Decimals {
  /** A number with more zeros than this keeps its exponent, rather than fill the heap. */
  private static final int MOST_ZEROS = 200_000;

  private Decimals() {}

  /** {@code 1E+2} becomes {@code 100}; a floating decimal also loses the zeros after its point. */
  public static BigDecimal normalize(BigDecimal value, DataType type) {
    if (value.scale() == 0) {
      return value;
    }
    boolean floating = ScalarType.storing(type).kind() == ScalarType.Kind.NUMBER;
    BigDecimal trimmed = floating ? value.stripTrailingZeros() : value;
    return trimmed.scale() < 0 && isWritable(trimmed) ? trimmed.setScale(0) : trimmed;
  }

  /** As {@link #normalize(BigDecimal, DataType)}, for the backend's text. NaN and Infinity stay. */
  public static String normalize(String text, DataType type) {
    boolean finite = !text.isEmpty() && Character.isDigit(text.charAt(text.length() - 1));
    return finite ? text(normalize(new BigDecimal(text), type)) : text;
  }

  static String text(BigDecimal value) {
    return isWritable(value) ? value.toPlainString() : value.toString();
  }

  private static boolean isWritable(BigDecimal value) {
    return value.scale() > -MOST_ZEROS && value.scale() < MOST_ZEROS;
  }
}

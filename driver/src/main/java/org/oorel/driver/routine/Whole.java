package org.oorel.driver.routine;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.DataType;
import org.oorel.catalog.ScalarType;

/**
 * The forms that a routine's whole numbers have. One that fits an {@code int} is called small, and
 * is computed and kept without an object for as long as none is asked for.
 */
enum Whole {
  INTEGER,
  BIGINT,
  DECIMAL;

  /** Stands for a value that is no small number. */
  static final long NOT_SMALL = Long.MIN_VALUE;

  private static final int DIGITS = 9;

  /** Null unless the type holds every small number as it is. */
  static @Nullable Whole holding(DataType type) {
    if (!(type instanceof ScalarType scalar)) {
      return null;
    }
    return switch (scalar.kind()) {
      case INTEGER -> INTEGER;
      case BIGINT -> BIGINT;
      case NUMBER -> DECIMAL;
      case DECIMAL ->
          scalar.precision() == ScalarType.UNSET
                  || (scalar.precision() > DIGITS
                      && (scalar.scale() == 0 || scalar.scale() == ScalarType.UNSET))
              ? DECIMAL
              : null;
      default -> null;
    };
  }

  static long small(@Nullable Object value) {
    if (value instanceof Integer number) {
      return number;
    }
    if (value instanceof BigDecimal number) {
      return number.scale() == 0 && number.precision() <= DIGITS ? number.longValue() : NOT_SMALL;
    }
    return value instanceof Long number ? ifSmall(number) : NOT_SMALL;
  }

  static long ifSmall(long number) {
    return number == (int) number ? number : NOT_SMALL;
  }

  Object box(int number) {
    if (this == INTEGER) {
      return number;
    }
    return this == BIGINT ? Long.valueOf(number) : BigDecimal.valueOf(number);
  }
}

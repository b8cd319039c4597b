package org.oorel.driver.value;

import static org.oorel.catalog.ScalarType.UNSET;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.SQLException;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.DataType;
import org.oorel.catalog.ObjectType;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.ScalarType.Kind;
import org.oorel.driver.error.SqlExceptions;
import org.oorel.refusal.Problem;

/** Fits a routine's value to a declared type, as storing it in a column would. */
public final class Fitting {
  private static final int NANOSECOND_DIGITS = 9;
  private static final Map<Kind, Integer> INTEGER_BITS =
      Map.of(Kind.SMALLINT, Short.SIZE, Kind.INTEGER, Integer.SIZE, Kind.BIGINT, Long.SIZE);

  private Fitting() {}

  public static @Nullable Object fit(@Nullable Object value, DataType type) throws SQLException {
    if (value == null
        || (type instanceof ScalarType scalar
            && scalar.precision() == UNSET
            && isOfKind(value, scalar.kind()))) {
      return value;
    }
    if (Elements.isCollection(type)) {
      if (value instanceof Elements elements) {
        return elements.as(type);
      }
      throw SqlExceptions.of(
          Problem.TYPE_MISMATCH.sqlState(), "Only a collection can be used as a collection.");
    }
    if (!(type instanceof ObjectType)) {
      return fitScalar(value, ScalarType.storing(type));
    }
    if (value instanceof Instance) {
      return value;
    }
    throw SqlExceptions.of(
        Problem.TYPE_MISMATCH.sqlState(), "A scalar cannot be used as an object.");
  }

  /** As {@link #fit}, but with no rounding or limit: a parameter may be there for a comparison. */
  public static @Nullable Object convert(@Nullable Object value, DataType type)
      throws SQLException {
    if (value == null || type instanceof ObjectType || Elements.isCollection(type)) {
      return fit(value, type);
    }
    Kind kind = ScalarType.storing(type).kind();
    if (isOfKind(value, kind)) {
      return value;
    }
    Integer bits = INTEGER_BITS.get(kind);
    if (bits != null) {
      BigDecimal number = Coercion.toDecimal(value);
      if (number.stripTrailingZeros().scale() > 0 || number.toBigInteger().bitLength() >= bits) {
        return number;
      }
    }
    return fitScalar(value, ScalarType.of(kind));
  }

  /** Whether a value has the form of a kind that sets no size. */
  static boolean isOfKind(Object value, Kind kind) {
    return kind == Kind.INTEGER
        ? value instanceof Integer
        : kind == Kind.BIGINT
            ? value instanceof Long
            : kind == Kind.DOUBLE
                ? value instanceof Double
                : kind == Kind.VARCHAR && value instanceof String;
  }

  private static Object fitScalar(Object value, ScalarType type) throws SQLException {
    return switch (type.kind()) {
      case BOOLEAN -> Coercion.toTruth(value);
      case SMALLINT -> (int) whole(value, Short.SIZE, type);
      case INTEGER ->
          value instanceof Integer ? value : (Object) (int) whole(value, Integer.SIZE, type);
      case BIGINT -> whole(value, Long.SIZE, type);
      case DECIMAL, NUMBER -> decimal(Coercion.toDecimal(value), type);
      case REAL -> (float) Coercion.toDouble(value);
      case DOUBLE -> Coercion.toDouble(value);
      case CHAR, VARCHAR, CLOB -> text(Coercion.toText(value), type);
      case VARBINARY, BLOB -> bytes(Coercion.toBytes(value), type);
      case DATE -> Coercion.toTimestamp(value).toLocalDate();
      case TIME -> rounded(Coercion.toTime(value), type);
      case TIMESTAMP -> rounded(Coercion.toTimestamp(value), type);
      case TIMESTAMP_WITH_ZONE -> rounded(Coercion.toZonedTimestamp(value), type);
      case OTHER, UNKNOWN -> value;
    };
  }

  private static long whole(Object value, int bits, ScalarType type) throws SQLException {
    BigDecimal number = Coercion.toDecimal(value).setScale(0, RoundingMode.HALF_UP);
    if (number.unscaledValue().bitLength() >= bits) {
      throw tooLarge(type);
    }
    return number.longValue();
  }

  private static BigDecimal decimal(BigDecimal number, ScalarType type) throws SQLException {
    if (type.kind() == Kind.NUMBER || type.precision() == UNSET) {
      return Decimals.normalize(number, type);
    }
    BigDecimal rounded =
        number.setScale(type.scale() == UNSET ? 0 : type.scale(), RoundingMode.HALF_UP);
    if (rounded.precision() > type.precision()) {
      throw tooLarge(type);
    }
    return Decimals.normalize(rounded, type);
  }

  private static String text(String text, ScalarType type) throws SQLException {
    if (type.precision() == UNSET) {
      return text;
    }
    boolean padded = type.kind() == Kind.CHAR;
    int end = text.length();
    while (padded && end > 0 && text.charAt(end - 1) == ' ') {
      end--;
    }
    int length = text.codePointCount(0, end);
    requireRoom(length, "characters", type);
    return padded ? text.substring(0, end) + " ".repeat(type.precision() - length) : text;
  }

  private static byte[] bytes(byte[] bytes, ScalarType type) throws SQLException {
    requireRoom(bytes.length, "bytes", type);
    return bytes;
  }

  private static Temporal rounded(Temporal time, ScalarType type) {
    if (type.precision() == UNSET || type.precision() >= NANOSECOND_DIGITS) {
      return time;
    }
    long unit = (long) Math.pow(10, NANOSECOND_DIGITS - type.precision());
    long surplus = time.getLong(ChronoField.NANO_OF_SECOND) % unit;
    return time.plus(surplus * 2 < unit ? -surplus : unit - surplus, ChronoUnit.NANOS);
  }

  private static void requireRoom(int length, String unit, ScalarType type) throws SQLException {
    if (type.precision() != UNSET && length > type.precision()) {
      throw SqlExceptions.of(
          Problem.TEXT_TOO_LONG.sqlState(),
          "A value of " + length + " " + unit + " is too long for " + type + ".");
    }
  }

  private static SQLException tooLarge(ScalarType type) {
    return SqlExceptions.of(
        Problem.NUMBER_OUT_OF_RANGE.sqlState(), "A number is too large for " + type + ".");
  }
}

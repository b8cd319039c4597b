package org.oorel.driver.value;

import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.temporal.TemporalAccessor;
import java.util.HexFormat;
import java.util.Locale;
import org.oorel.driver.error.SqlExceptions;
import org.oorel.refusal.Problem;

/** Converts the scalars that routines hold, as a CAST in standard SQL would. */
public final class Coercion {
  /** Rounding a number that is further from 1 takes long, and cannot be cancelled. */
  private static final int LARGEST_EXPONENT = 10_000;

  private static final DateTimeFormatter DATETIME =
      new DateTimeFormatterBuilder()
          .append(DateTimeFormatter.ISO_LOCAL_DATE)
          .optionalStart()
          .appendLiteral(' ')
          .append(DateTimeFormatter.ISO_LOCAL_TIME)
          .optionalStart()
          .appendOffset("+HH:MM:ss", "+00:00")
          .toFormatter(Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);

  private Coercion() {}

  public static BigDecimal toDecimal(Object value) throws SQLException {
    if (value instanceof Integer || value instanceof Long) {
      return BigDecimal.valueOf(((Number) value).longValue());
    }
    if (value instanceof Boolean truth) {
      return truth ? BigDecimal.ONE : BigDecimal.ZERO;
    }
    BigDecimal number;
    try {
      number = value instanceof BigDecimal exact ? exact : new BigDecimal(toText(value).strip());
    } catch (NumberFormatException e) {
      throw invalid(Problem.INVALID_VALUE, value, "number");
    }
    if (Math.abs((long) number.precision() - number.scale()) > LARGEST_EXPONENT) {
      throw SqlExceptions.of(Problem.NUMBER_OUT_OF_RANGE.sqlState(), "A number is out of range.");
    }
    return number;
  }

  public static double toDouble(Object value) throws SQLException {
    return value instanceof Number number ? number.doubleValue() : toDecimal(value).doubleValue();
  }

  public static boolean toTruth(Object value) throws SQLException {
    if (value instanceof Boolean truth) {
      return truth;
    }
    if (value instanceof Number number) {
      return number.doubleValue() != 0;
    }
    return switch (toText(value).strip().toLowerCase(Locale.ROOT)) {
      case "true", "t", "yes", "y", "1" -> true;
      case "false", "f", "no", "n", "0" -> false;
      default -> throw invalid(Problem.INVALID_VALUE, value, "truth value");
    };
  }

  /** Text from which a backend's CAST gives the value back. Bytes become hexadecimal digits. */
  public static String toText(Object value) throws SQLException {
    if (value instanceof BigDecimal number) {
      return Decimals.text(number);
    }
    if (value instanceof LocalDateTime || value instanceof OffsetDateTime) {
      return DATETIME.format((TemporalAccessor) value);
    }
    if (value instanceof LocalTime time) {
      return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
    }
    if (value instanceof Instance || value instanceof Elements || value instanceof Object[]) {
      throw SqlExceptions.of(
          Problem.TYPE_MISMATCH.sqlState(), "An object or an array cannot be used as a scalar.");
    }
    return value instanceof byte[] bytes
        ? HexFormat.of().withUpperCase().formatHex(bytes)
        : value.toString();
  }

  public static byte[] toBytes(Object value) throws SQLException {
    try {
      return value instanceof byte[] bytes ? bytes : HexFormat.of().parseHex(toText(value));
    } catch (IllegalArgumentException e) {
      throw invalid(Problem.INVALID_VALUE, value, "binary string");
    }
  }

  public static LocalDateTime toTimestamp(Object value) throws SQLException {
    Object moment = value instanceof String text ? parse(text) : value;
    if (moment instanceof LocalDateTime local) {
      return local;
    }
    if (moment instanceof LocalDate date) {
      return date.atStartOfDay();
    }
    if (moment instanceof OffsetDateTime zoned) {
      return zoned.atZoneSameInstant(ZoneId.systemDefault()).toLocalDateTime();
    }
    throw invalid(Problem.INVALID_DATE, value, "date");
  }

  public static OffsetDateTime toZonedTimestamp(Object value) throws SQLException {
    Object moment = value instanceof String text ? parse(text) : value;
    return moment instanceof OffsetDateTime zoned
        ? zoned
        : toTimestamp(moment).atZone(ZoneId.systemDefault()).toOffsetDateTime();
  }

  public static LocalTime toTime(Object value) throws SQLException {
    if (value instanceof String text) {
      try {
        return LocalTime.parse(text.strip());
      } catch (DateTimeParseException e) {
        throw invalid(Problem.INVALID_DATE, value, "time");
      }
    }
    return value instanceof LocalTime time ? time : toTimestamp(value).toLocalTime();
  }

  private static Object parse(String text) throws SQLException {
    try {
      return DATETIME.parseBest(
          text.strip().replace('T', ' '),
          OffsetDateTime::from,
          LocalDateTime::from,
          LocalDate::from);
    } catch (DateTimeParseException e) {
      throw invalid(Problem.INVALID_DATE, text, "date");
    }
  }

  private static SQLException invalid(Problem problem, Object value, String expected)
      throws SQLException {
    return SqlExceptions.of(
        problem.sqlState(), "'" + toText(value) + "' is not a valid " + expected + ".");
  }
}

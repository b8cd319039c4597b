package org.oorel.driver.value;

import static java.util.Map.entry;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.Ref;
import java.sql.SQLException;
import java.sql.Struct;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.oorel.driver.error.SqlExceptions;
import org.oorel.driver.misuse.Misuse;
import org.oorel.refusal.Problem;

/** Gives a value that a routine has computed in the class that the application asks for. */
public final class Reading {
  @FunctionalInterface
  private interface Conversion {
    Object apply(Object value) throws SQLException;
  }

  private static final Map<Class<?>, Conversion> CONVERSIONS =
      Map.ofEntries(
          entry(String.class, Coercion::toText),
          entry(Boolean.class, Coercion::toTruth),
          entry(Byte.class, value -> whole(value).byteValueExact()),
          entry(Short.class, value -> whole(value).shortValueExact()),
          entry(Integer.class, value -> whole(value).intValueExact()),
          entry(Long.class, value -> whole(value).longValueExact()),
          entry(BigInteger.class, Reading::whole),
          entry(BigDecimal.class, Coercion::toDecimal),
          entry(Float.class, value -> (float) Coercion.toDouble(value)),
          entry(Double.class, Coercion::toDouble),
          entry(byte[].class, value -> Coercion.toBytes(value).clone()),
          entry(LocalDate.class, value -> Coercion.toTimestamp(value).toLocalDate()),
          entry(LocalTime.class, Coercion::toTime),
          entry(LocalDateTime.class, Coercion::toTimestamp),
          entry(OffsetDateTime.class, Coercion::toZonedTimestamp),
          entry(Date.class, value -> Date.valueOf(Coercion.toTimestamp(value).toLocalDate())),
          entry(Time.class, value -> handOut(Coercion.toTime(value))),
          entry(Timestamp.class, Reading::timestamp),
          entry(Reader.class, value -> new StringReader(Coercion.toText(value))),
          entry(InputStream.class, value -> new ByteArrayInputStream(Coercion.toBytes(value))),
          entry(Clob.class, value -> new TextLob(Coercion.toText(value))),
          entry(NClob.class, value -> new TextLob(Coercion.toText(value))),
          entry(Blob.class, value -> new BytesLob(Coercion.toBytes(value))),
          entry(Instant.class, value -> Coercion.toZonedTimestamp(value).toInstant()),
          entry(ZonedDateTime.class, value -> Coercion.toZonedTimestamp(value).toZonedDateTime()),
          entry(java.util.Date.class, value -> java.util.Date.from(timestamp(value).toInstant())),
          entry(Character.class, Reading::character),
          entry(UUID.class, value -> UUID.fromString(Coercion.toText(value).strip())),
          entry(URL.class, Reading::url));

  private static final Set<Class<?>> WHOLE_NUMBERS =
      Set.of(Byte.class, Short.class, Integer.class, Long.class, BigInteger.class);

  private static final int INT_DIGITS = 9;

  private Reading() {}

  /** Refuses to drop a fraction, as {@link #as} would. */
  static void requireNoLoss(Number value, Class<?> type) throws SQLException {
    if (!type.isInstance(value) && WHOLE_NUMBERS.contains(type)) {
      BigDecimal number = Coercion.toDecimal(value);
      if (number.scale() > 0 && number.stripTrailingZeros().scale() > 0) {
        throw SqlExceptions.of(
            Problem.NUMBER_OUT_OF_RANGE.sqlState(), "The value " + value + " is no whole number.");
      }
    }
  }

  /** The commonest conversions, which cannot fail. Null for all others. */
  static @Nullable Object ifEvident(@Nullable Object value, Class<?> type) {
    if (value instanceof BigDecimal number
        && number.scale() == 0
        && number.precision() <= INT_DIGITS) {
      if (type == Integer.class) {
        return number.intValue();
      }
      if (type == Long.class) {
        return number.longValue();
      }
    }
    return value != null && value.getClass() == type && AttributeValues.isPlain(value)
        ? value
        : null;
  }

  public static <T> @Nullable T as(@Nullable Object value, Class<T> type) throws SQLException {
    if (value == null) {
      return null;
    }
    Object evident = ifEvident(value, type);
    if (evident != null) {
      return type.cast(evident);
    }
    Conversion conversion = conversionOf(value, type);
    Object converted;
    try {
      converted = conversion.apply(value);
    } catch (ArithmeticException e) {
      throw SqlExceptions.of(
          Problem.NUMBER_OUT_OF_RANGE.sqlState(),
          "The value " + value + " is too large for " + type.getName() + ".");
    } catch (IllegalArgumentException e) {
      throw invalid(value, type);
    }
    if (!type.isInstance(converted)) {
      throw Misuse.TYPE_MISMATCH.because(
          "A value of type %s cannot be read as %s.",
          ObjectChecker.typeOf(converted), type.getName());
    }
    return type.cast(converted);
  }

  /** The class that JDBC prescribes for one of {@link Types}, or Object if the value decides. */
  public static Class<?> classOf(int sqlType) {
    return switch (sqlType) {
      case Types.BIT, Types.BOOLEAN -> Boolean.class;
      case Types.TINYINT, Types.SMALLINT, Types.INTEGER -> Integer.class;
      case Types.BIGINT -> Long.class;
      case Types.NUMERIC, Types.DECIMAL -> BigDecimal.class;
      case Types.REAL -> Float.class;
      case Types.FLOAT, Types.DOUBLE -> Double.class;
      case Types.CHAR, Types.VARCHAR, Types.LONGVARCHAR -> String.class;
      case Types.NCHAR, Types.NVARCHAR, Types.LONGNVARCHAR -> String.class;
      case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY -> byte[].class;
      case Types.CLOB -> Clob.class;
      case Types.BLOB -> Blob.class;
      case Types.DATE -> Date.class;
      case Types.TIME -> Time.class;
      case Types.TIMESTAMP -> Timestamp.class;
      case Types.TIMESTAMP_WITH_TIMEZONE -> OffsetDateTime.class;
      default -> Object.class;
    };
  }

  private static BigInteger whole(Object value) throws SQLException {
    return Coercion.toDecimal(value).toBigInteger();
  }

  private static Timestamp timestamp(Object value) throws SQLException {
    return value instanceof OffsetDateTime zoned
        ? Timestamp.from(zoned.toInstant())
        : Timestamp.valueOf(Coercion.toTimestamp(value));
  }

  private static Object handOut(Object value) {
    return Objects.requireNonNull(AttributeValues.handOut(value));
  }

  private static Object constant(Object value, Class<?> type) throws SQLException {
    String name = Coercion.toText(value).stripTrailing();
    for (Object constant : type.getEnumConstants()) {
      if (((Enum<?>) constant).name().equals(name)) {
        return constant;
      }
    }
    throw invalid(value, type);
  }

  private static Character character(Object value) throws SQLException {
    String text = Coercion.toText(value);
    if (text.isEmpty() || !text.substring(1).isBlank()) {
      throw invalid(value, Character.class);
    }
    return text.charAt(0);
  }

  private static URL url(Object value) throws SQLException {
    try {
      return URI.create(Coercion.toText(value)).toURL();
    } catch (MalformedURLException e) {
      throw invalid(value, URL.class);
    }
  }

  private static SQLException invalid(Object value, Class<?> type) {
    return SqlExceptions.of(
        Problem.INVALID_VALUE.sqlState(),
        "'" + value + "' is not a valid " + type.getSimpleName() + ".");
  }

  private static Conversion conversionOf(Object value, Class<?> type) {
    boolean isScalar = !(value instanceof Struct || value instanceof Array || value instanceof Ref);
    if (!isScalar && type != String.class && type != Reader.class) {
      return Reading::handOut;
    }
    return type.isEnum()
        ? text -> constant(text, type)
        : CONVERSIONS.getOrDefault(type, Reading::handOut);
  }
}

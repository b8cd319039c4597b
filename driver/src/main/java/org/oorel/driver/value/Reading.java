package org.oorel.driver.value;

import static java.util.Map.entry;

import java.io.Reader;
import java.io.StringReader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.Map;
import java.util.Objects;
import javax.sql.rowset.serial.SerialBlob;
import javax.sql.rowset.serial.SerialClob;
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
          entry(Clob.class, value -> new SerialClob(Coercion.toText(value).toCharArray())),
          entry(Blob.class, value -> new SerialBlob(Coercion.toBytes(value))));

  private Reading() {}

  public static <T> @Nullable T as(@Nullable Object value, Class<T> type) throws SQLException {
    if (value == null) {
      return null;
    }
    Conversion conversion = CONVERSIONS.getOrDefault(type, Reading::handOut);
    Object converted;
    try {
      converted = conversion.apply(value);
    } catch (ArithmeticException e) {
      throw SqlExceptions.of(
          Problem.NUMBER_OUT_OF_RANGE.sqlState(),
          "The value " + value + " is too large for " + type.getName() + ".");
    }
    if (!type.isInstance(converted)) {
      throw Misuse.TYPE_MISMATCH.because(
          "A %s cannot be read as %s.", converted.getClass().getName(), type.getName());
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
}

package org.oorel.driver.value;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.sql.Array;
import java.sql.Date;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.ScalarType;

/**
 * The forms of a scalar inside an object. It is kept in a form that nobody else can change and that
 * no time zone affects, and handed out in the class that JDBC prescribes.
 */
final class AttributeValues {
  private AttributeValues() {}

  /** As {@link #read}, with the choice made beforehand for the commonest kinds. */
  static ValueReader.Part readerOf(int position, ScalarType type) {
    return switch (type.kind()) {
      case CHAR, VARCHAR, CLOB -> row -> row.getString(position);
      case SMALLINT, INTEGER ->
          row -> {
            int number = row.getInt(position);
            return number == 0 && row.wasNull() ? null : Integer.valueOf(number);
          };
      case DECIMAL, NUMBER ->
          row -> {
            BigDecimal number = row.getBigDecimal(position);
            return number == null ? null : Decimals.normalize(number, type);
          };
      default -> row -> read(row, position, type);
    };
  }

  /** Reads a column by its declared kind, so that the class is the same on every backend. */
  static @Nullable Object read(ResultSet row, int position, ScalarType type) throws SQLException {
    Object value =
        switch (type.kind()) {
          case BOOLEAN -> row.getBoolean(position);
          case SMALLINT, INTEGER -> row.getInt(position);
          case BIGINT -> row.getLong(position);
          case DECIMAL, NUMBER -> row.getBigDecimal(position);
          case REAL -> row.getFloat(position);
          case DOUBLE -> row.getDouble(position);
          case CHAR, VARCHAR, CLOB -> row.getString(position);
          case VARBINARY, BLOB -> row.getBytes(position);
          case DATE -> row.getObject(position, LocalDate.class);
          case TIME -> row.getObject(position, LocalTime.class);
          case TIMESTAMP -> row.getObject(position, LocalDateTime.class);
          case TIMESTAMP_WITH_ZONE -> row.getObject(position, OffsetDateTime.class);
          case OTHER, UNKNOWN -> keep(row.getObject(position));
        };
    if (row.wasNull()) {
      return null;
    }
    return value instanceof BigDecimal number ? Decimals.normalize(number, type) : value;
  }

  /**
   * Whether a value has one form throughout. Testing for these classes first saves the slower tests
   * for interfaces.
   */
  static boolean isPlain(@Nullable Object value) {
    return value == null
        || value instanceof String
        || value instanceof Integer
        || value instanceof Double
        || value instanceof Long
        || value instanceof BigDecimal
        || value instanceof Boolean;
  }

  static @Nullable Object keep(@Nullable Object value) throws SQLException {
    if (isPlain(value) || value instanceof ObjectValue) {
      return value;
    }
    if (value instanceof byte[] bytes) {
      return bytes.clone();
    }
    if (value instanceof java.util.Date date) {
      return local(date);
    }
    if (value instanceof Instant instant) {
      return instant.atOffset(ZoneOffset.UTC);
    }
    if (value instanceof ZonedDateTime zoned) {
      return zoned.toOffsetDateTime();
    }
    if (value instanceof Enum<?> constant) {
      return constant.name();
    }
    if (value instanceof CharSequence || value instanceof Character) {
      return value.toString();
    }
    return value instanceof Array array && !(value instanceof CollectionValue)
        ? array.getArray()
        : Streams.contentOf(value);
  }

  @SuppressWarnings("JavaUtilDate") // The classes that JDBC has always taken.
  private static Object local(java.util.Date value) {
    if (value instanceof Date date) {
      return date.toLocalDate();
    }
    LocalDateTime moment =
        (value instanceof Timestamp exact ? exact : new Timestamp(value.getTime()))
            .toLocalDateTime();
    return value instanceof Time ? moment.toLocalTime() : moment;
  }

  @SuppressWarnings("JavaUtilDate") // Time.valueOf would drop the milliseconds.
  static @Nullable Object handOut(@Nullable Object kept) {
    if (kept instanceof byte[] bytes) {
      return bytes.clone();
    }
    if (kept instanceof LocalDate date) {
      return Date.valueOf(date);
    }
    if (kept instanceof LocalTime time) {
      return new Time(Timestamp.valueOf(time.atDate(LocalDate.EPOCH)).getTime());
    }
    return kept instanceof LocalDateTime moment ? Timestamp.valueOf(moment) : kept;
  }

  /** A stand-in that is equal for equal SQL values, such as the integer 5 and the decimal 5.00. */
  static @Nullable Object comparable(@Nullable Object kept) {
    if (kept instanceof Number number && isFinite(number)) {
      return new BigDecimal(number.toString()).stripTrailingZeros();
    }
    if (kept instanceof OffsetDateTime moment) {
      return moment.toInstant();
    }
    if (kept instanceof Object[] elements) {
      return Arrays.stream(elements).map(AttributeValues::comparable).toList();
    }
    return kept instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : kept;
  }

  /** The value as an argument of a constructor. */
  static String literal(@Nullable Object kept) {
    if (kept == null) {
      return "NULL";
    }
    if (kept instanceof ObjectValue
        || kept instanceof Reference
        || kept instanceof CollectionValue) {
      return kept.toString();
    }
    if (kept instanceof Number number) {
      return isFinite(number)
          ? Decimals.text(new BigDecimal(number.toString()))
          : "CAST('" + number + "' AS DOUBLE PRECISION)";
    }
    if (kept instanceof Boolean truth) {
      return truth ? "TRUE" : "FALSE";
    }
    if (kept instanceof byte[] bytes) {
      return "X'" + HexFormat.of().formatHex(bytes) + "'";
    }
    if (kept instanceof Object[] elements) {
      return Arrays.stream(elements)
          .map(AttributeValues::literal)
          .collect(Collectors.joining(", ", "ARRAY[", "]"));
    }
    return datetimeLiteral(kept).orElseGet(() -> "'" + kept.toString().replace("'", "''") + "'");
  }

  private static Optional<String> datetimeLiteral(Object kept) {
    if (kept instanceof LocalDate date) {
      return Optional.of("DATE '" + date + "'");
    }
    if (kept instanceof LocalTime time) {
      return Optional.of("TIME '" + DateTimeFormatter.ISO_LOCAL_TIME.format(time) + "'");
    }
    if (kept instanceof LocalDateTime moment) {
      return Optional.of("TIMESTAMP '" + text(moment) + "'");
    }
    if (kept instanceof OffsetDateTime moment) {
      String offset =
          moment.getOffset().equals(ZoneOffset.UTC) ? "+00:00" : moment.getOffset().getId();
      return Optional.of(
          "TIMESTAMP WITH TIME ZONE '" + text(moment.toLocalDateTime()) + offset + "'");
    }
    return Optional.empty();
  }

  private static String text(LocalDateTime moment) {
    return moment.toLocalDate() + " " + DateTimeFormatter.ISO_LOCAL_TIME.format(moment);
  }

  private static boolean isFinite(Number number) {
    return !(number instanceof Double || number instanceof Float)
        || Double.isFinite(number.doubleValue());
  }
}

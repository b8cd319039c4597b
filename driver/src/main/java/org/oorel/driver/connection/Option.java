package org.oorel.driver.connection;

import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.oorel.catalog.Dialect;
import org.oorel.driver.misuse.Misuse;
import org.oorel.driver.session.Options;

/** The {@code oorel.*} options, as the user writes them. */
enum Option {
  DIALECT(
      "oorel.dialect",
      "none",
      "The vendor whose scalar types and functions every statement may use."),
  CATALOG_CHECK_MILLIS(
      "oorel.catalogCheckMillis",
      Long.toString(Options.DEFAULT.catalogCheckMillis()),
      "For how many milliseconds DDL by another process may go unnoticed."),
  INLINE(
      "oorel.inline",
      Boolean.toString(Options.DEFAULT.inline()),
      "Whether simple routines become SQL expressions. If not, all are interpreted.");

  private static final String PREFIX = "oorel.";
  private static final List<String> TRUTH_VALUES = List.of("true", "false");
  private static final Pattern ONE_WORD = Pattern.compile("[\\w.-]*");
  private static final Pattern WHOLE_NUMBER = Pattern.compile("\\d{1,18}");

  private final String key;
  private final String defaultValue;
  private final String description;

  Option(String key, String defaultValue, String description) {
    this.key = key;
    this.defaultValue = defaultValue;
    this.description = description;
  }

  static boolean isOurs(String key) {
    return key.regionMatches(true, 0, PREFIX, 0, PREFIX.length());
  }

  static Option named(String key) throws SQLException {
    for (Option option : values()) {
      if (option.key.equalsIgnoreCase(key)) {
        return option;
      }
    }
    String known =
        Arrays.stream(values()).map(option -> option.key).collect(Collectors.joining(", "));
    throw Misuse.CANNOT_CONNECT.because(
        "There is no option %s. The options are %s.", safeToShow(key), known);
  }

  static Options interpret(Map<Option, String> given) throws SQLException {
    String dialect = DIALECT.valueIn(given);
    if (!dialectNames().contains(dialect.toLowerCase(Locale.ROOT))) {
      throw DIALECT.invalid(dialect, "one of " + String.join(", ", dialectNames()));
    }
    String millis = CATALOG_CHECK_MILLIS.valueIn(given);
    if (!WHOLE_NUMBER.matcher(millis).matches()) {
      throw CATALOG_CHECK_MILLIS.invalid(millis, "a whole number, 0 or more");
    }
    String inline = INLINE.valueIn(given);
    if (!TRUTH_VALUES.contains(inline.toLowerCase(Locale.ROOT))) {
      throw INLINE.invalid(inline, "true or false");
    }
    return new Options(
        Dialect.valueOf(dialect.toUpperCase(Locale.ROOT)),
        Long.parseLong(millis),
        Boolean.parseBoolean(inline));
  }

  DriverPropertyInfo describe(Map<Option, String> given) {
    DriverPropertyInfo info = new DriverPropertyInfo(key, valueIn(given));
    info.description = description;
    if (this == DIALECT) {
      info.choices = dialectNames().toArray(String[]::new);
    } else if (this == INLINE) {
      info.choices = TRUTH_VALUES.toArray(String[]::new);
    }
    return info;
  }

  private String valueIn(Map<Option, String> given) {
    return given.getOrDefault(this, defaultValue).strip();
  }

  private SQLException invalid(String value, String expected) {
    return Misuse.CANNOT_CONNECT.because(
        "%s must be %s, not %s.", key, expected, safeToShow(value));
  }

  private static List<String> dialectNames() {
    return Arrays.stream(Dialect.values())
        .map(dialect -> dialect.name().toLowerCase(Locale.ROOT))
        .toList();
  }

  /** After a mistyped separator, the rest of the URL follows, and it may hold a password. */
  private static String safeToShow(String text) {
    Matcher word = ONE_WORD.matcher(text);
    return "'"
        + (word.lookingAt() ? word.group() : "")
        + (word.end() < text.length() ? "...'" : "'");
  }
}

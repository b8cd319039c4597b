package org.oorel.rewriter.dialect;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.oorel.catalog.ScalarType;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.dialect.DateLayout.Field;
import org.oorel.rewriter.tree.DatePart;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Expr.Literal;

/**
 * TO_DATE, and text where a date is wanted. A constant is read here. Other text is rearranged into
 * ISO order by the backend and then cast, since H2 has no TO_DATE and PostgreSQL's is too lenient.
 */
final class DateReader {
  private static final String THIS_YEAR = "<year>";
  private static final String THIS_MONTH = "<month>";
  private static final DateTimeFormatter ISO =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);
  private static final Pattern ALL_DIGITS =
      Pattern.compile(" *([0-9]{1,2})[-/. ]([0-9]{1,2})[-/. ][0-9]{4}(?: .*)?");

  private static final DateReader DEFAULT =
      new DateReader(
          "Write it as 'YYYY-MM-DD' or 'DD-MON-YYYY', or use TO_DATE with a format.",
          "YYYY-MM-DD HH24:MI:SS.FF",
          "DD-MON-RR HH24:MI:SS.FF");

  /** Forms that leave no doubt, and cost nothing to accept in a constant. */
  private static final DateReader DEFAULT_FOR_CONSTANTS =
      new DateReader(
          DEFAULT.remedy,
          "YYYY-MM-DD HH24:MI:SS.FF",
          "YYYY-MM-DD\"T\"HH24:MI:SS.FF",
          "DD-MON-RR HH24:MI:SS.FF",
          "DD-MON-RR HH:MI:SS.FF AM",
          "DD-MON-RR HH:MI:SS AM",
          "MON DD YYYY HH24:MI:SS");

  private final String remedy;
  private final List<DateLayout> layouts;

  private DateReader(String remedy, String... masks) {
    this.remedy = remedy;
    this.layouts = Arrays.stream(masks).map(DateLayout::of).toList();
  }

  static DateReader of(String mask) {
    return new DateReader("The format is '" + mask + "'.", mask);
  }

  static Expr readDefault(Expr text, ScalarType type) {
    return Scalars.textConstant(text).map(DateReader::forConstant).orElse(DEFAULT).read(text, type);
  }

  private static DateReader forConstant(String text) {
    Matcher digits = ALL_DIGITS.matcher(text);
    if (!digits.matches()) {
      return DEFAULT_FOR_CONSTANTS;
    }
    int first = Integer.parseInt(digits.group(1));
    int second = Integer.parseInt(digits.group(2));
    if (first <= 12 && second <= 12 && first != second) {
      throw Problem.INVALID_DATE.because(
          "'%s' may have the day or the month first. Write TO_DATE('%s', 'DD/MM/YYYY'), or the same with 'MM/DD/YYYY'.",
          text, text);
    }
    return new DateReader(DEFAULT.remedy, (second > 12 ? "MM-DD" : "DD-MM") + "-YYYY HH24:MI:SS");
  }

  /** Reads text as a TIMESTAMP, which drops its fraction if {@code type} has none. */
  Expr read(Expr text, ScalarType type) {
    return Scalars.textConstant(text)
        .map(constant -> readConstant(constant, type))
        .orElseGet(() -> readInBackend(text, type));
  }

  private Expr readConstant(String text, ScalarType type) {
    for (DateLayout layout : layouts) {
      Matcher match = Pattern.compile(layout.pattern()).matcher(text.toUpperCase(Locale.ROOT));
      if (match.matches()) {
        try {
          return new Reading(layout, match).toTimestamp(type);
        } catch (DateTimeException e) {
          throw Problem.INVALID_DATE.because("The calendar has no date '%s'. %s", text, remedy);
        }
      }
    }
    throw Problem.INVALID_DATE.because("'%s' cannot be read as a date. %s", text, remedy);
  }

  /** A constant that has matched a layout. */
  private record Reading(DateLayout layout, Matcher match) {
    Expr toTimestamp(ScalarType type) {
      boolean hasYear = layout.yearGroup() > 0;
      boolean hasMonth = layout.groupOf(Field.MONTH, Field.MONTH_NAME) > 0;
      // A leap year and a long month stand in for the current ones, which the backend supplies.
      String iso =
          ISO.format(
              LocalDateTime.of(
                  hasYear ? year() : 2000,
                  month(),
                  number(Field.DAY, 1),
                  hour(),
                  number(Field.MINUTE, 0),
                  number(Field.SECOND, 0)));
      String fraction =
          type.precision() == 0 || text(Field.FRACTION).isEmpty() ? "" : "." + text(Field.FRACTION);
      if (hasYear && hasMonth) {
        return Constants.datetime(type, iso + fraction);
      }
      String open =
          (hasYear ? iso.substring(0, 4) : THIS_YEAR)
              + "-"
              + (hasMonth ? iso.substring(5, 7) : THIS_MONTH)
              + iso.substring(7)
              + fraction;
      return Scalars.cast(withCurrentDate(Literal.of(open), layout), type);
    }

    private int year() {
      String digits = match.group(layout.yearGroup());
      int year = Integer.parseInt(digits);
      if (digits.length() == 2) {
        return year + (year >= 50 && layout.groupOf(Field.NEAREST_YEAR) > 0 ? 1900 : 2000);
      }
      if (year == 0) {
        throw new DateTimeException("There is no year 0");
      }
      return year;
    }

    private int month() {
      String name = text(Field.MONTH_NAME);
      return Arrays.stream(Month.values())
          .filter(month -> !name.isEmpty() && month.name().startsWith(name))
          .findFirst()
          .map(Month::getValue)
          .orElseGet(() -> number(Field.MONTH, 1));
    }

    private int hour() {
      int hour = number(Field.HOUR, 0);
      String meridian = text(Field.MERIDIAN);
      return meridian.isEmpty() ? hour : hour % 12 + (meridian.equals("P") ? 12 : 0);
    }

    private int number(Field field, int otherwise) {
      return text(field).isEmpty() ? otherwise : Integer.parseInt(text(field));
    }

    private String text(Field field) {
      int group = layout.groupOf(field);
      return group == 0 ? "" : Objects.requireNonNullElse(match.group(group), "");
    }
  }

  private Expr readInBackend(Expr text, ScalarType type) {
    if (has(Field.MERIDIAN)) {
      throw Problem.NOT_SUPPORTED.because(
          "AM and PM can be read only from a text literal. Use HH24.");
    }
    String anyLayout = layouts.stream().map(DateLayout::pattern).collect(Collectors.joining("|"));
    Expr iso = Patterns.spoilUnless(Scalars.function("UPPER", ScalarType.TEXT, text), anyLayout);
    for (DateLayout layout : layouts) {
      iso =
          withCurrentDate(
              Patterns.replace(iso, "^" + layout.pattern() + "$", isoOrder(layout, type)), layout);
    }
    if (has(Field.NEAREST_YEAR)) {
      iso = Patterns.replace(iso, "^(?=[5-9][0-9]-)", "19");
    }
    if (has(Field.NEAREST_YEAR) || has(Field.YEAR_OF_CENTURY)) {
      iso = Patterns.replace(iso, "^(?=[0-9]{2}-)", "20");
    }
    if (has(Field.MONTH_NAME)) {
      for (Month month : Month.values()) {
        iso =
            Patterns.replaceText(
                iso,
                "-" + month.name().substring(0, 3) + "-",
                Literal.of("-" + month.getValue() + "-"));
      }
    }
    return Scalars.cast(iso, type);
  }

  private boolean has(Field field) {
    return layouts.stream().anyMatch(layout -> layout.groupOf(field) > 0);
  }

  /** The group of a time that was left off is empty, so each has a zero beside it. */
  private static String isoOrder(DateLayout layout, ScalarType type) {
    return reference(layout.yearGroup(), THIS_YEAR)
        + "-"
        + reference(layout.groupOf(Field.MONTH, Field.MONTH_NAME), THIS_MONTH)
        + "-"
        + reference(layout.groupOf(Field.DAY), "1")
        + " 0"
        + reference(layout.groupOf(Field.HOUR), "")
        + ":0"
        + reference(layout.groupOf(Field.MINUTE), "")
        + ":0"
        + reference(layout.groupOf(Field.SECOND), "")
        + (type.precision() == 0 ? "" : "." + reference(layout.groupOf(Field.FRACTION), "") + "0");
  }

  private static String reference(int group, String otherwise) {
    return group == 0 ? otherwise : "\\" + group;
  }

  /** A format without a year or a month means the current one. */
  private static Expr withCurrentDate(Expr iso, DateLayout layout) {
    Expr filled =
        layout.yearGroup() > 0 ? iso : Patterns.replaceText(iso, THIS_YEAR, current(DatePart.YEAR));
    return layout.groupOf(Field.MONTH, Field.MONTH_NAME) > 0
        ? filled
        : Patterns.replaceText(filled, THIS_MONTH, current(DatePart.MONTH));
  }

  private static Expr current(DatePart part) {
    return Scalars.cast(Dates.part(Dates.now(), part), ScalarType.TEXT);
  }
}

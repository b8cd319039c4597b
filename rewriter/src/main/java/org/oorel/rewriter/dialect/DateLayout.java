package org.oorel.rewriter.dialect;

import java.time.Month;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.dialect.DateMask.Element;
import org.oorel.rewriter.dialect.DateMask.Token;

/**
 * The upper-case texts that one of Oracle's date formats accepts, as a pattern that Java and the
 * backends read alike. As in Oracle, any punctuation will do, a number may lack its leading zero,
 * and the time may be left off.
 *
 * @param fields what each group of the pattern holds
 */
record DateLayout(String pattern, List<Field> fields) {
  /** What a group holds. */
  enum Field {
    YEAR,
    /** Two digits mean this century. */
    YEAR_OF_CENTURY,
    /** Two digits mean a year from 1950 to 2049. */
    NEAREST_YEAR,
    MONTH,
    /** The first three letters. */
    MONTH_NAME,
    DAY,
    HOUR,
    MINUTE,
    SECOND,
    FRACTION,
    MERIDIAN
  }

  private static final String PUNCTUATION = "[^0-9A-Z]*";
  private static final String LAST_DIGIT = "(?![0-9])";
  private static final String MONTH_NAMES =
      Arrays.stream(Month.values())
          .map(month -> month.name().substring(0, 3) + "|" + month.name())
          .collect(Collectors.joining("|", "(?=(?:", ")(?![A-Z]))([A-Z]{3})[A-Z]*"));

  private static final Set<Field> TIME = EnumSet.range(Field.HOUR, Field.MERIDIAN);
  private static final Set<Field> YEARS = EnumSet.range(Field.YEAR, Field.NEAREST_YEAR);

  static DateLayout of(String mask) {
    List<Token> tokens = DateMask.parse(mask);
    List<Field> fields = new ArrayList<>();
    List<String> steps = new ArrayList<>();
    String separator = " *";
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (token.element() == Element.TEXT) {
        separator = (separator.equals(" *") ? PUNCTUATION : separator) + words(token.text());
      } else {
        boolean abuts = i + 1 < tokens.size() && tokens.get(i + 1).element() != Element.TEXT;
        fields.add(field(token, mask));
        steps.add(separator + group(token.element(), abuts));
        separator = " *";
      }
    }
    requireDistinct(fields, mask);
    return new DateLayout(withOptionalTime(steps, fields) + separator, List.copyOf(fields));
  }

  /** The number of the group that holds one of some fields, or 0. */
  int groupOf(Field... alternatives) {
    return Arrays.stream(alternatives).mapToInt(fields::indexOf).max().orElse(-1) + 1;
  }

  int yearGroup() {
    return groupOf(Field.YEAR, Field.YEAR_OF_CENTURY, Field.NEAREST_YEAR);
  }

  private static String withOptionalTime(List<String> steps, List<Field> fields) {
    int required = fields.size();
    while (required > 1 && TIME.contains(fields.get(required - 1))) {
      required--;
    }
    StringBuilder pattern = new StringBuilder(String.join("", steps.subList(0, required)));
    steps.subList(required, steps.size()).forEach(step -> pattern.append("(?:").append(step));
    return pattern + ")?".repeat(steps.size() - required);
  }

  /** The letters and digits of quoted text; its punctuation is as free as any other. */
  private static String words(String text) {
    StringBuilder pattern = new StringBuilder();
    for (char c : text.toUpperCase(Locale.ROOT).toCharArray()) {
      if ((c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9')) {
        pattern.append(c).append(PUNCTUATION);
      }
    }
    return pattern.toString();
  }

  private static Field field(Token token, String mask) {
    return switch (token.element()) {
      case YYYY -> Field.YEAR;
      case YY -> Field.YEAR_OF_CENTURY;
      case RR, RRRR -> Field.NEAREST_YEAR;
      case MM -> Field.MONTH;
      case MON, MONTH -> Field.MONTH_NAME;
      case DD -> Field.DAY;
      case HH24, HH12, HH -> Field.HOUR;
      case MI -> Field.MINUTE;
      case SS -> Field.SECOND;
      case FF -> Field.FRACTION;
      case AM, PM -> Field.MERIDIAN;
      case Q, IW, DAY, DY, DDD, D, SSSSS, TEXT ->
          throw Problem.NOT_SUPPORTED.because(
              "%s in the format '%s' is not supported for reading a date.", token.text(), mask);
    };
  }

  /** No group may give a digit back to the next, so that every engine splits a text alike. */
  private static String group(Element element, boolean abuts) {
    String shortYear = "[0-9]{2}" + LAST_DIGIT;
    return switch (element) {
      case YYYY -> "([0-9]{4})";
      case RRRR -> "([0-9]{4}|" + shortYear + ")";
      case YY, RR -> abuts ? "([0-9]{2})" : "([0-9]{4}|" + shortYear + ")";
      case MON, MONTH -> MONTH_NAMES;
      case HH24 -> number("[01][0-9]|2[0-3]");
      case HH, HH12 -> "(0[1-9]|1[0-2]|[1-9]" + LAST_DIGIT + ")";
      case MI, SS -> number("[0-5][0-9]");
      case FF -> "([0-9]{1,9})" + LAST_DIGIT;
      case AM, PM -> "([AP])M";
      default -> number("[0-9]{2}");
    };
  }

  private static String number(String twoDigits) {
    return "(" + twoDigits + "|[0-9]" + LAST_DIGIT + ")";
  }

  private static void requireDistinct(List<Field> fields, String mask) {
    long distinct =
        fields.stream()
            .map(
                field ->
                    YEARS.contains(field)
                        ? Field.YEAR
                        : field == Field.MONTH_NAME ? Field.MONTH : field)
            .distinct()
            .count();
    if (fields.isEmpty() || distinct < fields.size()) {
      throw Problem.INVALID_DATE.because(
          "The date format '%s' must name each part of a date at most once, and some part.", mask);
    }
  }
}

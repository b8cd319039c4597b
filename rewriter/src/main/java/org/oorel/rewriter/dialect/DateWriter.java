package org.oorel.rewriter.dialect;

import static org.oorel.catalog.ScalarType.INTEGER;
import static org.oorel.catalog.ScalarType.TEXT;

import java.time.DayOfWeek;
import java.time.Month;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.ScalarType.Kind;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.dialect.DateMask.Element;
import org.oorel.rewriter.dialect.DateMask.Token;
import org.oorel.rewriter.tree.Builtin;
import org.oorel.rewriter.tree.DatePart;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Expr.Literal;
import org.oorel.rewriter.tree.Exprs;
import org.oorel.rewriter.tree.Repetition;

/**
 * TO_CHAR of a date. Runs of padded digits go to the backend's own formatting. Names do not, since
 * H2 would give them in the language of its JVM.
 */
final class DateWriter {
  private static final Map<Element, String> BACKEND_ELEMENTS =
      Map.of(
          Element.YYYY, "YYYY",
          Element.RRRR, "YYYY",
          Element.YY, "YY",
          Element.RR, "YY",
          Element.MM, "MM",
          Element.DD, "DD",
          Element.HH24, "HH24",
          Element.MI, "MI",
          Element.SS, "SS");

  private static final String BACKEND_PUNCTUATION = "-/,.;: ";
  private static final int LONGEST_NAME = "September".length();
  private static final int STORED_FRACTION_DIGITS = 6;

  private final Expr date;
  private final List<Expr> parts = new ArrayList<>();
  private final StringBuilder run = new StringBuilder();

  private DateWriter(Expr date) {
    this.date = date;
  }

  /** In the format of a session whose territory is America. */
  static Expr writeDefault(Expr date) {
    ScalarType type = Scalars.typeOf(date);
    boolean isDate = type.kind() == Kind.DATE || type.precision() == 0;
    return write(date, isDate ? "DD-MON-RR" : "DD-MON-RR HH.MI.SSXFF AM");
  }

  static Expr write(Expr date, String mask) {
    Expr timestamp = Scalars.kindOf(date) == Kind.DATE ? Dates.inWholeSeconds(date) : date;
    return new DateWriter(timestamp).write(DateMask.parse(mask));
  }

  private Expr write(List<Token> tokens) {
    for (Token token : tokens) {
      String element = BACKEND_ELEMENTS.get(token.element());
      if (element != null && !token.compact()) {
        run.append(element);
      } else if (token.text().length() == 1 && BACKEND_PUNCTUATION.contains(token.text())) {
        run.append(token.text());
      } else {
        endRun();
        parts.add(piece(token));
      }
    }
    endRun();
    long readings = parts.stream().filter(part -> !(part instanceof Literal)).count();
    if (readings == 0) {
      throw Problem.INVALID_DATE.because("The date format names no part of a date.");
    }
    if (readings > 1) {
      Repetition.of(date, "TO_CHAR");
    }
    return Scalars.joined(parts);
  }

  private void endRun() {
    if (!run.isEmpty()) {
      Expr mask = Literal.of(run.toString());
      parts.add(
          run.chars().anyMatch(Character::isLetter)
              ? Scalars.call(Builtin.FORMAT_DIGITS, TEXT, date, mask)
              : mask);
      run.setLength(0);
    }
  }

  private Expr piece(Token token) {
    return switch (token.element()) {
      case TEXT -> Literal.of(token.text());
      case YYYY, RRRR -> digits(token, part(DatePart.YEAR), 4);
      case YY, RR -> digits(token, modulo(part(DatePart.YEAR), 100), 2);
      case Q -> digits(token, part(DatePart.QUARTER), 1);
      case MM -> digits(token, part(DatePart.MONTH), 2);
      case IW -> digits(token, part(DatePart.WEEK), 2);
      case DDD -> digits(token, part(DatePart.DAY_OF_YEAR), 3);
      case DD -> digits(token, part(DatePart.DAY), 2);
      case D -> digits(token, Scalars.plus(Dates.daysSinceSunday(date), 1), 1);
      case HH24 -> digits(token, part(DatePart.HOUR), 2);
      case HH, HH12 ->
          digits(token, Scalars.plus(modulo(Scalars.plus(part(DatePart.HOUR), 11), 12), 1), 2);
      case MI -> digits(token, part(DatePart.MINUTE), 2);
      case SS -> digits(token, part(DatePart.SECOND), 2);
      case SSSSS -> digits(token, secondOfDay(), 5);
      case FF -> fraction(token);
      case MONTH, MON -> name(token, DatePart.MONTH, List.of(Month.values()));
      case DAY, DY -> name(token, DatePart.DAY_OF_WEEK, List.of(DayOfWeek.values()));
      case AM, PM -> meridian(token);
    };
  }

  private Expr part(DatePart part) {
    return Dates.part(date, part);
  }

  private Expr secondOfDay() {
    Expr whole = Dates.inWholeSeconds(Repetition.of(date, "TO_CHAR"));
    return Dates.secondsBetween(Dates.startOf(whole, DatePart.DAY), whole);
  }

  private static Expr modulo(Expr integer, int divisor) {
    return Scalars.function("MOD", INTEGER, integer, Literal.of(divisor));
  }

  private static Expr digits(Token token, Expr integer, int width) {
    Expr text = Scalars.cast(integer, TEXT);
    return token.compact() ? text : zeroPadded(Builtin.PAD_LEFT, text, width);
  }

  private static Expr zeroPadded(Builtin side, Expr text, int width) {
    return Scalars.call(side, TEXT, text, Literal.of(width), Literal.of("0"));
  }

  private Expr fraction(Token token) {
    int declared = Scalars.typeOf(date).precision();
    int width =
        token.text().length() > 2
            ? token.text().charAt(2) - '0'
            : declared > 0 ? declared : STORED_FRACTION_DIGITS;
    Expr stored =
        zeroPadded(
            Builtin.PAD_LEFT,
            Scalars.cast(part(DatePart.MICROSECOND), TEXT),
            STORED_FRACTION_DIGITS);
    return zeroPadded(Builtin.PAD_RIGHT, stored, width);
  }

  private Expr name(Token token, DatePart part, List<Enum<?>> names) {
    boolean abbreviated = token.element() == Element.MON || token.element() == Element.DY;
    List<Expr.Branch> branches = new ArrayList<>();
    for (Enum<?> value : names) {
      String name = abbreviated ? value.name().substring(0, 3) : value.name();
      String padding =
          abbreviated || token.compact() ? "" : " ".repeat(LONGEST_NAME - name.length());
      branches.add(
          new Expr.Branch(
              Literal.of(branches.size() + 1), Literal.of(inCaseOf(token, name) + padding)));
    }
    return new Expr.Case(part(part), branches, Literal.NULL, TEXT);
  }

  private Expr meridian(Token token) {
    boolean lower = Character.isLowerCase(token.text().charAt(0));
    Expr afternoon = Exprs.compare(part(DatePart.HOUR), ">=", Literal.of(12));
    List<Expr.Branch> branches =
        List.of(
            new Expr.Branch(Literal.FALSE, Literal.of(lower ? "am" : "AM")),
            new Expr.Branch(Literal.TRUE, Literal.of(lower ? "pm" : "PM")));
    return new Expr.Case(afternoon, branches, Literal.NULL, TEXT);
  }

  private static String inCaseOf(Token token, String upperCase) {
    int capitals =
        Character.isLowerCase(token.text().charAt(0))
            ? 0
            : Character.isLowerCase(token.text().charAt(1)) ? 1 : upperCase.length();
    return upperCase.substring(0, capitals)
        + upperCase.substring(capitals).toLowerCase(Locale.ROOT);
  }
}

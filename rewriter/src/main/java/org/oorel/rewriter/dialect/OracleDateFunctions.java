package org.oorel.rewriter.dialect;

import static org.oorel.catalog.ScalarType.INTEGER;
import static org.oorel.catalog.ScalarType.NUMBER;
import static org.oorel.rewriter.dialect.Dates.part;
import static org.oorel.rewriter.dialect.Dates.plusDays;
import static org.oorel.rewriter.dialect.Dates.plusMonths;
import static org.oorel.rewriter.dialect.Dates.plusSeconds;
import static org.oorel.rewriter.dialect.Dates.startOf;
import static org.oorel.rewriter.dialect.OracleConversions.toDate;
import static org.oorel.rewriter.tree.Exprs.operator;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.ScalarType.Family;
import org.oorel.rewriter.tree.DatePart;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Expr.Literal;
import org.oorel.rewriter.tree.Expr.Nature;
import org.oorel.rewriter.tree.Exprs;

/** Oracle's functions on dates. */
final class OracleDateFunctions {
  private static final Expr ONE = Literal.of(1);
  private static final long SECONDS_PER_MONTH = 31 * Dates.SECONDS_PER_DAY;
  private static final long HALF_A_WEEK = 7 * Dates.SECONDS_PER_DAY / 2;
  private static final Set<String> WHOLE_FIELDS = Set.of("YEAR", "MONTH", "DAY", "HOUR", "MINUTE");

  private OracleDateFunctions() {}

  static void addTo(FunctionTable table) {
    table
        .addNiladic("SYSDATE", toDate(Dates.now()))
        .addNiladic("CURRENT_DATE", toDate(Dates.now()))
        .addNiladic("SYSTIMESTAMP", Dates.now())
        .addNiladic("CURRENT_TIMESTAMP", Dates.now())
        .addNiladic("LOCALTIMESTAMP", Scalars.cast(Dates.now(), Scalars.TIMESTAMP))
        .add("ADD_MONTHS", 2, 2, OracleDateFunctions::addMonths)
        .add("LAST_DAY", 1, 1, OracleDateFunctions::lastDay)
        .add("MONTHS_BETWEEN", 2, 2, OracleDateFunctions::monthsBetween)
        .addPartial("EXTRACT", 2, 2, OracleDateFunctions::extract);
  }

  /** The last day of a month leads to the last day of the other. */
  private static Expr addMonths(Arguments arguments) {
    Expr date = arguments.repeated(toDate(arguments.get(0)));
    Expr months = arguments.repeated(OracleConversions.toInteger(arguments.get(1)));
    return Exprs.choose(
        isLastDay(date),
        plusDays(plusMonths(plusDays(date, 1), months), -1),
        plusMonths(date, months));
  }

  private static Expr isLastDay(Expr date) {
    return Exprs.compare(part(plusDays(date, 1), DatePart.DAY), "=", ONE);
  }

  /** Going back from a day of next month by that day's number keeps the time. */
  private static Expr lastDay(Arguments arguments) {
    Expr nextMonth = plusMonths(arguments.repeated(toDate(arguments.get(0))), ONE);
    return plusSeconds(
        nextMonth,
        operator(part(nextMonth, DatePart.DAY), "*", Literal.of(-Dates.SECONDS_PER_DAY), INTEGER));
  }

  /** Whole for equal days or two month ends; otherwise every month counts 31 days. */
  private static Expr monthsBetween(Arguments arguments) {
    Expr later = arguments.repeated(toDate(arguments.get(0)));
    Expr earlier = arguments.repeated(toDate(arguments.get(1)));
    Expr months =
        OracleConversions.toDecimal(
            operator(monthNumber(later), "-", monthNumber(earlier), INTEGER));
    Expr seconds = operator(secondOfMonth(later), "-", secondOfMonth(earlier), ScalarType.BIGINT);
    Expr sameDay = Exprs.compare(part(later, DatePart.DAY), "=", part(earlier, DatePart.DAY));
    Expr whole =
        Exprs.or(List.of(sameDay, Exprs.and(List.of(isLastDay(later), isLastDay(earlier)))));
    return Exprs.choose(
        whole,
        months,
        operator(
            months, "+", OracleArithmetic.divide(seconds, Literal.of(SECONDS_PER_MONTH)), NUMBER));
  }

  private static Expr monthNumber(Expr date) {
    return Exprs.template(
        "{} * 12 + {}",
        INTEGER,
        Nature.OPERATOR,
        part(date, DatePart.YEAR),
        part(date, DatePart.MONTH));
  }

  private static Expr secondOfMonth(Expr date) {
    return Dates.secondsBetween(startOf(date, DatePart.MONTH), date);
  }

  /** Intervals and the fields of a zone are left to the backend. */
  private static Optional<Expr> extract(Arguments arguments) {
    String field = arguments.constant(0).toUpperCase(Locale.ROOT);
    Expr source = arguments.get(1);
    boolean known = WHOLE_FIELDS.contains(field) || field.equals("SECOND");
    if (!known || (Scalars.familyOf(source) == Family.OTHER && !Scalars.isUntyped(source))) {
      return Optional.empty();
    }
    Expr timestamp = OracleConversions.toDatetime(source, Scalars.TIMESTAMP);
    Expr whole = part(timestamp, DatePart.valueOf(field));
    if (WHOLE_FIELDS.contains(field) || Scalars.typeOf(timestamp).precision() == 0) {
      return Optional.of(whole);
    }
    Expr fraction =
        OracleArithmetic.divide(
            part(arguments.repeated(timestamp), DatePart.MICROSECOND), Literal.of(1_000_000));
    return Optional.of(operator(whole, "+", fraction, NUMBER));
  }

  /** ROUND or TRUNC of a date. To round is to move on by about half a unit, then truncate. */
  static Expr shorten(Arguments arguments) {
    if (arguments.anyIsNull()) {
      return Scalars.nullOf(Scalars.DATE_WITH_TIME);
    }
    Expr date = toDate(arguments.get(0));
    boolean round = arguments.function().equals("ROUND");
    String unit = arguments.has(1) ? arguments.constant(1).toUpperCase(Locale.ROOT) : "DD";
    return switch (unit) {
      case "SYYYY", "YYYY", "YEAR", "SYEAR", "YYY", "YY", "Y", "RR", "RRRR" ->
          startOf(round ? plusMonths(date, Literal.of(6)) : date, DatePart.YEAR);
      case "Q" ->
          startOf(round ? plusMonths(plusDays(date, -15), Literal.of(2)) : date, DatePart.QUARTER);
      case "MONTH", "MON", "MM", "RM" ->
          startOf(round ? plusMonths(plusDays(date, -15), ONE) : date, DatePart.MONTH);
      case "IW" -> startAfter(date, round ? HALF_A_WEEK : 0, DatePart.WEEK);
      case "DAY", "DY", "D" ->
          plusDays(startAfter(plusDays(date, 1), round ? HALF_A_WEEK : 0, DatePart.WEEK), -1);
      case "DDD", "DD", "J" ->
          startAfter(date, round ? Dates.SECONDS_PER_DAY / 2 : 0, DatePart.DAY);
      case "HH", "HH12", "HH24" -> startAfter(date, round ? 1800 : 0, DatePart.HOUR);
      case "MI" -> startAfter(date, round ? 30 : 0, DatePart.MINUTE);
      default -> throw arguments.unsupported("for the unit '" + unit + "'");
    };
  }

  private static Expr startAfter(Expr date, long seconds, DatePart period) {
    return startOf(seconds == 0 ? date : plusSeconds(date, Literal.of(seconds)), period);
  }
}

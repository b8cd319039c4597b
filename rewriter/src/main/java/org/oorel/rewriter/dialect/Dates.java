package org.oorel.rewriter.dialect;

import static org.oorel.rewriter.dialect.Scalars.DATE_WITH_TIME;
import static org.oorel.rewriter.dialect.Scalars.call;

import org.oorel.catalog.ScalarType;
import org.oorel.catalog.ScalarType.Kind;
import org.oorel.rewriter.tree.Builtin;
import org.oorel.rewriter.tree.DatePart;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Expr.Literal;
import org.oorel.rewriter.tree.Exprs;

/** Shorthand for calendar arithmetic on timestamps in whole seconds. */
final class Dates {
  static final long SECONDS_PER_DAY = 86_400;

  private Dates() {}

  static Expr now() {
    return call(Builtin.NOW, Scalars.ZONED_TIMESTAMP);
  }

  /** Any date or timestamp, without zone or fraction. */
  static Expr inWholeSeconds(Expr value) {
    ScalarType type = Scalars.typeOf(value);
    if (type.kind() == Kind.TIMESTAMP && type.precision() == 0) {
      return value;
    }
    if (type.kind() == Kind.DATE || Exprs.isNullLiteral(value)) {
      return Scalars.cast(value, DATE_WITH_TIME);
    }
    return startOf(
        type.kind() == Kind.TIMESTAMP ? value : Scalars.cast(value, Scalars.TIMESTAMP),
        DatePart.SECOND);
  }

  static Expr part(Expr date, DatePart part) {
    return call(Builtin.DATE_PART, ScalarType.INTEGER, date, part.asArgument());
  }

  static Expr daysSinceSunday(Expr date) {
    return Scalars.function(
        "MOD", ScalarType.INTEGER, part(date, DatePart.DAY_OF_WEEK), Literal.of(7));
  }

  static Expr startOf(Expr date, DatePart period) {
    return call(Builtin.START_OF, DATE_WITH_TIME, date, period.asArgument());
  }

  static Expr plusSeconds(Expr date, Expr seconds) {
    return call(Builtin.ADD_SECONDS, DATE_WITH_TIME, date, seconds);
  }

  static Expr plusDays(Expr date, int days) {
    return plusSeconds(date, Literal.of(days * SECONDS_PER_DAY));
  }

  static Expr plusMonths(Expr date, Expr months) {
    return call(Builtin.ADD_MONTHS, DATE_WITH_TIME, date, months);
  }

  static Expr secondsBetween(Expr from, Expr to) {
    return call(Builtin.SECONDS_BETWEEN, ScalarType.BIGINT, from, to);
  }
}

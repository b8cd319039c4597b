package org.oorel.rewriter.dialect;

import static org.oorel.rewriter.dialect.Scalars.cast;

import java.util.List;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.ScalarType.Family;
import org.oorel.catalog.ScalarType.Kind;
import org.oorel.rewriter.tree.DatePart;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Expr.Literal;
import org.oorel.rewriter.tree.Expr.Nature;
import org.oorel.rewriter.tree.Exprs;

/** The functions that Informix has and the backends lack. */
final class InformixFunctions {
  private InformixFunctions() {}

  static FunctionTable table() {
    return new Conditionals(PlainConversions.INSTANCE)
        .addTo(new FunctionTable())
        .addNiladic("TODAY", Exprs.template("CURRENT_DATE", Scalars.DATE, Nature.FUNCTION))
        .addNiladic(
            "CURRENT", cast(Dates.now(), ScalarType.of(Kind.TIMESTAMP, 3, ScalarType.UNSET)))
        .addNiladic(
            "SYSDATE", cast(Dates.now(), ScalarType.of(Kind.TIMESTAMP, 5, ScalarType.UNSET)))
        .add("MDY", 3, 3, InformixFunctions::mdy)
        .add("YEAR", 1, 1, arguments -> Dates.part(date(arguments), DatePart.YEAR))
        .add("MONTH", 1, 1, arguments -> Dates.part(date(arguments), DatePart.MONTH))
        .add("DAY", 1, 1, arguments -> Dates.part(date(arguments), DatePart.DAY))
        .add("WEEKDAY", 1, 1, arguments -> Dates.daysSinceSunday(date(arguments)));
  }

  private static Expr date(Arguments arguments) {
    Expr value = arguments.get(0);
    return Scalars.familyOf(value) == Family.DATETIME ? value : cast(value, Scalars.DATE);
  }

  private static Expr mdy(Arguments arguments) {
    List<Expr> parts =
        arguments.all().stream()
            .map(part -> cast(cast(part, ScalarType.INTEGER), ScalarType.TEXT))
            .toList();
    // PostgreSQL takes a first field for the year only if it has three digits or more.
    Expr dash = Literal.of("-");
    return cast(
        Scalars.joined(
            List.of(Literal.of("00"), parts.get(2), dash, parts.get(0), dash, parts.get(1))),
        Scalars.DATE);
  }
}

package org.oorel.rewriter.dialect;

import java.util.List;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Exprs;

/** Oracle's functions that give back one of their arguments. */
final class OracleChoiceFunctions {
  private static final Conversions CONVERSIONS = OracleConversions.INSTANCE;

  private OracleChoiceFunctions() {}

  static void addTo(FunctionTable table) {
    Conditionals conditionals = new Conditionals(CONVERSIONS);
    conditionals
        .addTo(table)
        .add("COALESCE", 1, FunctionTable.ANY_NUMBER, conditionals::coalesce)
        .add("NULLIF", 2, 2, OracleChoiceFunctions::nullIf)
        .add("LEAST", 1, FunctionTable.ANY_NUMBER, OracleChoiceFunctions::extreme)
        .add("GREATEST", 1, FunctionTable.ANY_NUMBER, OracleChoiceFunctions::extreme);
  }

  private static Expr nullIf(Arguments arguments) {
    List<Expr> values = CONVERSIONS.comparable(arguments.all());
    return Exprs.function("NULLIF", Scalars.typeOf(values.get(0)), values);
  }

  /** Some backends skip a NULL argument, where Oracle gives NULL. */
  private static Expr extreme(Arguments arguments) {
    List<Expr> values = CONVERSIONS.alternatives(arguments.all());
    Expr extreme = Exprs.function(arguments.function(), ResultTypes.common(values), values);
    return Scalars.unlessNull(values, extreme, arguments.function());
  }
}

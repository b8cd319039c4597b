package org.oorel.rewriter.dialect;

import java.util.ArrayList;
import java.util.List;
import org.oorel.catalog.ScalarType;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Expr.Literal;
import org.oorel.rewriter.tree.Exprs;

/** NVL, NVL2 and DECODE, which Oracle and Informix share. */
final class Conditionals {
  private final Conversions conversions;

  Conditionals(Conversions conversions) {
    this.conversions = conversions;
  }

  FunctionTable addTo(FunctionTable table) {
    return table
        .add("NVL", 2, 2, this::coalesce)
        .add("NVL2", 3, 3, this::nvl2)
        .add("DECODE", 3, FunctionTable.ANY_NUMBER, this::decode);
  }

  Expr coalesce(Arguments arguments) {
    List<Expr> values = conversions.alternatives(arguments.all());
    return Exprs.function("COALESCE", ResultTypes.common(values), values);
  }

  private Expr nvl2(Arguments arguments) {
    Expr tested = arguments.get(0);
    Expr present =
        Exprs.isNotNull(Scalars.isUntyped(tested) ? Scalars.cast(tested, ScalarType.TEXT) : tested);
    List<Expr> results = conversions.alternatives(arguments.all().subList(1, 3));
    return new Expr.Case(
        null,
        List.of(new Expr.Branch(present, results.get(0))),
        results.get(1),
        ResultTypes.common(results));
  }

  private Expr decode(Arguments arguments) {
    List<Expr> compared = new ArrayList<>(List.of(arguments.get(0)));
    List<Expr> results = new ArrayList<>();
    int next = 1;
    for (; arguments.has(next + 1); next += 2) {
      compared.add(arguments.get(next));
      results.add(arguments.get(next + 1));
    }
    results.add(arguments.getOr(next, Literal.NULL));
    return decode(arguments, conversions.comparable(compared), conversions.alternatives(results));
  }

  /** A simple CASE reads its subject once, but never finds NULL equal to NULL as DECODE does. */
  private static Expr decode(Arguments arguments, List<Expr> compared, List<Expr> results) {
    Expr subject = compared.get(0);
    List<Expr> keys = compared.subList(1, compared.size());
    boolean simple =
        keys.stream().allMatch(key -> key instanceof Literal && !Exprs.isNullLiteral(key));
    if (!simple && keys.size() > 1) {
      subject = arguments.repeated(subject);
    }
    List<Expr.Branch> branches = new ArrayList<>();
    for (int i = 0; i < keys.size(); i++) {
      Expr when =
          simple ? keys.get(i) : Exprs.compare(subject, "IS NOT DISTINCT FROM", keys.get(i));
      branches.add(new Expr.Branch(when, results.get(i)));
    }
    return new Expr.Case(
        simple ? subject : null, branches, results.get(keys.size()), ResultTypes.common(results));
  }
}

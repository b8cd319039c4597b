package org.oorel.rewriter.program;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Exprs;
import org.oorel.rewriter.tree.Query;
import org.oorel.rewriter.tree.Relation;
import org.oorel.rewriter.tree.Trees;

/**
 * The rows on which an expression can be evaluated: tables, and conditions that they meet by then.
 *
 * @param units the tables, with each outer join as one
 * @param guards conditions that hold too, each of which may be evaluated only after those before
 * @param own those of the units that belong to the innermost query
 * @param alwaysOnce whether there is exactly one such row
 * @param order that of the innermost query's result
 */
record Rows(
    List<Query.CommonTable> commonTables,
    List<Relation> units,
    List<Expr> conditions,
    List<Expr> guards,
    List<Relation> own,
    boolean alwaysOnce,
    List<Query.SortKey> order) {
  static final Rows ONE =
      new Rows(List.of(), List.of(), List.of(), List.of(), List.of(), true, List.of());

  /** Those of a query within these. */
  Rows join(List<Relation> tables, List<Expr> met) {
    List<Expr> stable =
        met.stream().filter(condition -> !Trees.any(condition, Trees::isVolatile)).toList();
    List<Relation> real = tables.stream().filter(table -> !isOneRow(table)).toList();
    return new Rows(
        commonTables,
        concat(units, tables),
        concat(conditions, stable),
        guards,
        real.isEmpty() ? own : real,
        alwaysOnce && real.isEmpty() && met.isEmpty(),
        List.of());
  }

  Rows guarded(Expr guard) {
    boolean usable =
        !Trees.any(guard, Trees::isVolatile)
            && !Trees.anyAtThisLevel(
                guard,
                node ->
                    Trees.has(node, Expr.Nature.AGGREGATE) || Trees.has(node, Expr.Nature.WINDOW));
    return new Rows(
        commonTables,
        units,
        conditions,
        usable ? concat(guards, List.of(guard)) : guards,
        own,
        false,
        order);
  }

  Rows perhaps() {
    return new Rows(commonTables, units, conditions, guards, own, false, order);
  }

  Rows with(Query.CommonTable table) {
    return new Rows(
        concat(commonTables, List.of(table)), units, conditions, guards, own, alwaysOnce, order);
  }

  Rows sortedBy(List<Query.SortKey> keys) {
    return new Rows(commonTables, units, conditions, guards, own, alwaysOnce, keys);
  }

  /** As {@link #distinct}, for values that tell all rows of the own tables apart: in order. */
  Query each(List<Expr> values) {
    return query(values, own.equals(units) ? order : List.of());
  }

  /**
   * The distinct values of some expressions. Tables that no condition ties to them are left out,
   * since a backend may evaluate the expressions before it finds that such a table is empty.
   */
  Query distinct(List<Expr> values) {
    return query(values, List.of());
  }

  private Query query(List<Expr> values, List<Query.SortKey> keys) {
    List<Expr> tests = new ArrayList<>();
    List<Relation> needed = List.of();
    for (int before = -1; before < tests.size() + needed.size(); ) {
      before = tests.size() + needed.size();
      List<Expr> known = concat(values, tests);
      List<Relation> read =
          units.stream()
              .filter(unit -> known.stream().anyMatch(expr -> reads(expr, unit)))
              .toList();
      tests = new ArrayList<>(concat(conditions, guards));
      tests.removeIf(
          test ->
              units.stream().anyMatch(unit -> reads(test, unit))
                  && read.stream().noneMatch(unit -> reads(test, unit)));
      // A table that depends on another cannot stand alone, and fewer tests only add rows.
      tests.removeIf(
          test -> units.stream().anyMatch(unit -> reads(test, unit) && isCorrelated(unit)));
      needed = read;
    }
    List<Expr> plain = conditions.stream().filter(tests::contains).toList();
    List<Expr> ordered = guards.stream().filter(tests::contains).toList();
    Expr where =
        Exprs.and(
            ordered.isEmpty()
                ? plain
                : concat(plain, List.of(inOrder(concat(List.of(Exprs.and(plain)), ordered)))));
    Query select =
        new Query.Select(
            keys.isEmpty(),
            List.of(),
            values,
            needed,
            where,
            List.of(),
            Expr.Literal.TRUE,
            Query.Tail.NONE.withOrder(keys));
    Query whole =
        commonTables.isEmpty()
            ? select
            : new Query.With(
                commonTables.stream().anyMatch(Query.CommonTable::recursive), commonTables, select);
    if (!Trees.freeRanges(whole).isEmpty() || needed.stream().anyMatch(Rows::isCorrelated)) {
      throw Problem.NOT_SUPPORTED.because(
          "An interpreted routine cannot be called on a derived table or outer join that refers to another table of the statement.");
    }
    return whole;
  }

  /** The last condition, evaluated only where each before it is true. */
  static Expr inOrder(List<Expr> conditions) {
    Expr result = conditions.get(conditions.size() - 1);
    for (int i = conditions.size() - 2; i >= 0; i--) {
      result = Exprs.when(conditions.get(i), result);
    }
    return result;
  }

  private static boolean isCorrelated(Relation unit) {
    return !Trees.freeRanges(Query.Select.of(List.of(), List.of(unit), Expr.Literal.TRUE))
        .isEmpty();
  }

  /** A value, evaluated only where the guards are true, each in its turn. */
  static Expr after(List<Expr> guards, Expr value) {
    return inOrder(concat(guards, List.of(value)));
  }

  private static boolean isOneRow(Relation table) {
    return table instanceof Relation.Derived derived
        && derived.query() instanceof Query.Select select
        && select.from().isEmpty()
        && select.where().equals(Expr.Literal.TRUE);
  }

  private static boolean reads(Expr expr, Relation unit) {
    return unit.leaves().stream().anyMatch(leaf -> Trees.reads(expr, leaf.range()));
  }

  private static <T> List<T> concat(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}

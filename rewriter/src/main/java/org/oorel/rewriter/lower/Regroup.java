package org.oorel.rewriter.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.ObjectExpr;
import org.oorel.rewriter.tree.Queries;
import org.oorel.rewriter.tree.Query;
import org.oorel.rewriter.tree.Relation;
import org.oorel.rewriter.tree.RoutineExpr;
import org.oorel.rewriter.tree.Trees;

/**
 * Groups by columns rather than by expressions: {@code SELECT f(a), SUM(b) FROM t GROUP BY f(a)}
 * becomes {@code SELECT k, s FROM (SELECT k, SUM(b) s FROM (SELECT f(a) k, b FROM t) GROUP BY k)}.
 * Backends match such keys by their text, which conversions, parameters and lookups all upset.
 */
final class Regroup {

  private final Query.Select select;
  private final Set<String> ranges;
  private final String rowRange;
  private final String groupRange;
  private final boolean keysAreColumns;
  private final List<Expr> rowItems;
  private final List<Expr> groupItems = new ArrayList<>();
  private boolean ungrouped;

  private Regroup(Query.Select select) {
    this.select = select;
    this.ranges =
        select.from().stream()
            .flatMap(relation -> relation.leaves().stream())
            .map(Relation::range)
            .collect(Collectors.toCollection(TreeSet::new));
    String suffix = Integer.toHexString(ranges.hashCode());
    this.rowRange = "#keys" + suffix;
    this.groupRange = "#groups" + suffix;
    this.keysAreColumns = select.groupBy().stream().allMatch(Regroup::isColumn);
    this.rowItems = new ArrayList<>(select.groupBy());
    groupItems.addAll(
        keysAreColumns
            ? rowItems
            : Queries.columns(rowRange, rowItems.stream().map(Expr::type).toList()));
  }

  static Query lower(Query query) {
    return Trees.rewriteQueries(
        query, part -> part instanceof Query.Select select ? lower(select) : part);
  }

  private static Query lower(Query.Select select) {
    List<Expr> outputs = Trees.expressions(select.withSource(List.of(), Expr.Literal.TRUE));
    if (select.groupBy().isEmpty() && outputs.stream().noneMatch(Queries::isAggregated)) {
      return select;
    }
    boolean needed = outputs.stream().anyMatch(Regroup::needsOwnLevel);
    boolean helps =
        !select.groupBy().stream().allMatch(Regroup::isColumn)
            && Trees.freeRanges(select).isEmpty();
    if (select.groupBy().stream().anyMatch(Queries::isGroupingSet)) {
      if (needed) {
        throw Problem.NOT_SUPPORTED.because(
            "With ROLLUP, CUBE or GROUPING SETS, an interpreted routine can be called only inside an aggregate.");
      }
      return select;
    }
    if (!needed && !helps) {
      return select;
    }
    Regroup pass = new Regroup(select);
    Query regrouped = pass.regroup();
    if (pass.ungrouped && needed) {
      throw Problem.NOT_GROUPED.because("A column is neither in GROUP BY nor inside an aggregate.");
    }
    // The backend may know better: of an aggregate of its own, or of a key that decides a column.
    return pass.ungrouped ? select : regrouped;
  }

  private static boolean needsOwnLevel(Expr expr) {
    if (expr instanceof Expr.Subquery) {
      return Trees.any(expr, RoutineExpr::isCall);
    }
    return RoutineExpr.isCall(expr)
        || expr instanceof ObjectExpr.Representative
        || Trees.isVolatile(expr)
        || (!Trees.has(expr, Expr.Nature.AGGREGATE)
            && expr.operands().stream().anyMatch(Regroup::needsOwnLevel));
  }

  private static boolean isColumn(Expr key) {
    return Trees.rangeOf(key) != null
        || ((key instanceof ObjectExpr.Get || key instanceof Expr.Retyped)
            && isColumn(key.operands().get(0)));
  }

  private Query regroup() {
    List<Expr> keys = List.copyOf(groupItems);
    Query.Select bare =
        new Query.Select(
            select.distinct(),
            select.distinctOn(),
            select.items(),
            List.of(),
            select.having(),
            List.of(),
            Expr.Literal.TRUE,
            select.tail());
    Query.Select outer =
        (Query.Select) Trees.map(bare, expr -> overGroups(expr, true), UnaryOperator.identity());
    List<Relation> from =
        keysAreColumns
            ? select.from()
            : List.of(
                new Relation.Derived(
                    rowRange,
                    Query.Select.of(List.copyOf(rowItems), select.from(), select.where()),
                    false));
    Query groups =
        new Query.Select(
            false,
            List.of(),
            List.copyOf(groupItems),
            from,
            keysAreColumns ? select.where() : Expr.Literal.TRUE,
            keys,
            Expr.Literal.TRUE,
            Query.Tail.NONE);
    return outer.withSource(
        List.of(new Relation.Derived(groupRange, groups, false)), outer.where());
  }

  private Expr overGroups(Expr expr, boolean ownLevel) {
    for (int i = 0; i < select.groupBy().size(); i++) {
      Expr key = select.groupBy().get(i);
      if (!(expr instanceof Expr.Literal)
          && (key.equals(expr)
              || (key instanceof ObjectExpr.Representative chosen
                  && chosen.subject().equals(expr)))) {
        return new Expr.Column(groupRange, Expr.Column.derivedName(i), expr.type());
      }
    }
    if (ownLevel && Trees.has(expr, Expr.Nature.AGGREGATE)) {
      return exported(
          keysAreColumns
              ? expr
              : Trees.rewrite(
                  expr, node -> isOwn(node) ? exported(node, rowItems, rowRange) : node),
          groupItems,
          groupRange);
    }
    ungrouped |= isOwn(expr);
    return expr instanceof Expr.Subquery subquery
        ? new Expr.Subquery(overGroups(subquery.query()), subquery.scalar(), subquery.type())
        : expr.map(operand -> overGroups(operand, ownLevel));
  }

  private Query overGroups(Query nested) {
    return Trees.map(nested, expr -> overGroups(expr, false), this::overGroups);
  }

  private boolean isOwn(Expr node) {
    String range = Trees.rangeOf(node);
    return range != null && ranges.contains(range);
  }

  private static Expr exported(Expr value, List<Expr> items, String range) {
    if (!items.contains(value)) {
      items.add(value);
    }
    return new Expr.Column(range, Expr.Column.derivedName(items.indexOf(value)), value.type());
  }
}

package org.oorel.rewriter.lower;

import java.util.ArrayList;
import java.util.List;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Queries;
import org.oorel.rewriter.tree.Query;
import org.oorel.rewriter.tree.Relation;
import org.oorel.rewriter.tree.Trees;

/**
 * Oracle's aggregate of aggregates, which no backend has: {@code SELECT AVG(MAX(n)) FROM t GROUP BY
 * k} becomes {@code SELECT AVG(m) FROM (SELECT MAX(n) m FROM t GROUP BY k)}.
 */
final class NestedAggregates {
  private static final String GROUPS = "#inner";

  private final Query.Select select;
  private final List<Expr> groupItems = new ArrayList<>();

  private NestedAggregates(Query.Select select) {
    this.select = select;
  }

  static Query lower(Query query) {
    return Trees.rewriteQueries(
        query,
        part ->
            part instanceof Query.Select select
                    && select.items().stream()
                        .anyMatch(item -> Trees.anyAtThisLevel(item, NestedAggregates::isNesting))
                ? new NestedAggregates(select).split()
                : part);
  }

  private static boolean isNesting(Expr node) {
    return Trees.has(node, Expr.Nature.AGGREGATE)
        && node.operands().stream().anyMatch(Queries::isAggregated);
  }

  private Query split() {
    if (select.groupBy().isEmpty()) {
      throw Problem.NOT_GROUPED.because("An aggregate of an aggregate needs GROUP BY.");
    }
    List<Expr> items = select.items().stream().map(item -> overGroups(item, false)).toList();
    Query groups =
        new Query.Select(
            false,
            List.of(),
            List.copyOf(groupItems),
            select.from(),
            select.where(),
            select.groupBy(),
            select.having(),
            Query.Tail.NONE);
    // There is one row, so nothing to sort.
    Query.Tail tail = select.tail();
    return Query.Select.of(
            items, List.of(new Relation.Derived(GROUPS, groups, false)), Expr.Literal.TRUE)
        .withTail(new Query.Tail(List.of(), tail.offset(), tail.limit(), false, tail.locking()));
  }

  private Expr overGroups(Expr expr, boolean inAggregate) {
    boolean aggregate = Trees.has(expr, Expr.Nature.AGGREGATE);
    if (inAggregate && isNesting(expr)) {
      throw Problem.NOT_GROUPED.because("Aggregates can be nested only two deep.");
    }
    if (inAggregate && (aggregate || select.groupBy().contains(expr))) {
      groupItems.add(expr);
      return new Expr.Column(GROUPS, Expr.Column.derivedName(groupItems.size() - 1), expr.type());
    }
    if ((Trees.rangeOf(expr) != null || expr instanceof Expr.Subquery) && readsOwnTable(expr)) {
      throw Problem.NOT_GROUPED.because(
          "Beside an aggregate of an aggregate, a column has to be aggregated over the groups.");
    }
    return expr.map(operand -> overGroups(operand, inAggregate || aggregate));
  }

  private boolean readsOwnTable(Expr expr) {
    return select.from().stream()
        .flatMap(relation -> relation.leaves().stream())
        .anyMatch(table -> Trees.reads(expr, table.range()));
  }
}

package org.oorel.rewriter.program;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Exprs;
import org.oorel.rewriter.tree.Markers;
import org.oorel.rewriter.tree.ObjectExpr;
import org.oorel.rewriter.tree.Queries;
import org.oorel.rewriter.tree.Query;
import org.oorel.rewriter.tree.Relation;
import org.oorel.rewriter.tree.RoutineExpr;
import org.oorel.rewriter.tree.Trees;

/**
 * Moves calls from the select list of a view, derived table or WITH query to where the column is
 * used, so that they run only on the rows that get there: {@code SELECT k FROM (SELECT f(n) k FROM
 * t) x} becomes {@code SELECT f(x.n) FROM (SELECT n FROM t) x}.
 */
final class LiftCalls {
  private final Predicate<Expr> isDelicate;
  private final Predicate<Expr> hasEffects;

  LiftCalls(Predicate<Expr> isDelicate, Predicate<Expr> hasEffects) {
    this.isDelicate = isDelicate;
    this.hasEffects = hasEffects;
  }

  Query apply(Query query) {
    // A call must not get into the recursive part of WITH.
    if (Trees.anyQuery(query, part -> part instanceof Query.With with && with.recursive())) {
      return query;
    }
    Query expanded =
        Trees.rewriteQueries(query, part -> part instanceof Query.With with ? expand(with) : part);
    return Trees.rewriteQueries(
        expanded, part -> part instanceof Query.Select select ? lift(select) : part);
  }

  /** Makes a derived table of each use of a named query with calls. */
  private Query expand(Query.With with) {
    for (Query.CommonTable table : with.tables()) {
      Query query = table.query();
      if (Trees.any(query, isDelicate)
          && !Trees.any(query, hasEffects.or(Trees::isVolatile))
          && Trees.freeRanges(query).isEmpty()) {
        List<Query.CommonTable> others = new ArrayList<>(with.tables());
        others.remove(table);
        Query rest =
            Trees.rewriteQueries(
                others.isEmpty() ? with.body() : new Query.With(false, others, with.body()),
                part -> part instanceof Query.Select select ? expand(select, table) : part);
        return rest instanceof Query.With remaining ? expand(remaining) : rest;
      }
    }
    return with;
  }

  private static Query expand(Query.Select select, Query.CommonTable table) {
    return Queries.mapLeaves(
        select,
        leaf ->
            leaf instanceof Relation.Common use && use.name().equals(table.name())
                ? new Relation.Derived(use.range(), table.query(), false)
                : leaf);
  }

  private Query lift(Query.Select select) {
    if (!takesCalls(select)) {
      return select;
    }
    Map<List<String>, Expr> lifted = new HashMap<>();
    Set<String> optional = Queries.optionalRanges(select);
    Query.Select emptied =
        Queries.mapLeaves(
            select,
            leaf ->
                leaf instanceof Relation.Derived table
                        && table.query() instanceof Query.Select inner
                        && !inner.distinct()
                        && inner.distinctOn().isEmpty()
                        && !isShadowed(table.range(), select)
                    ? new Lifting(table.range(), inner)
                        .into(lifted, optional.contains(table.range()))
                    : leaf);
    return lifted.isEmpty()
        ? select
        : Trees.rewrite(
            emptied,
            node ->
                node instanceof Expr.Column column
                    ? lifted.getOrDefault(List.of(column.range(), column.name()), node)
                    : node);
  }

  /** The derived tables that oorel adds share their ranges. */
  private static boolean isShadowed(String range, Query.Select select) {
    return Trees.anyQuery(
        select,
        part ->
            part instanceof Query.Select nested
                && !nested.equals(select)
                && nested.from().stream()
                    .flatMap(relation -> relation.leaves().stream())
                    .anyMatch(leaf -> leaf.range().equals(range)));
  }

  /** Staging refuses calls in a FULL JOIN, in grouping sets and beside a lateral table. */
  private static boolean takesCalls(Query.Select select) {
    return select.from().stream().allMatch(LiftCalls::takesCalls)
        && select.groupBy().stream().noneMatch(Queries::isGroupingSet);
  }

  private static boolean takesCalls(Relation relation) {
    if (relation instanceof Relation.Join join) {
      return join.kind() != Relation.Kind.FULL
          && takesCalls(join.left())
          && takesCalls(join.right());
    }
    return Trees.freeRanges(Query.Select.of(List.of(), List.of(relation), Expr.Literal.TRUE))
        .isEmpty();
  }

  /** One derived table, which gives the inputs of its calls in place of their results. */
  private final class Lifting {
    private final String range;
    private final Query.Select query;
    private final List<Expr> items;

    Lifting(String range, Query.Select query) {
      this.range = range;
      this.query = query;
      this.items = new ArrayList<>(query.items());
    }

    Relation into(Map<List<String>, Expr> lifted, boolean optional) {
      for (int i = 0; i < query.items().size(); i++) {
        Expr item = query.items().get(i);
        if (canMove(item) && !Queries.sortsBy(query, i)) {
          items.set(i, new Expr.Literal(null, item.type()));
          Expr value = outside(item);
          // The column is NULL in a row that an outer join made up, whatever the call would give.
          lifted.put(
              List.of(range, Expr.Column.derivedName(i)),
              optional ? Exprs.when(Exprs.isNotNull(exported(Expr.Literal.of(1))), value) : value);
        }
      }
      return new Relation.Derived(range, query.withItems(List.copyOf(items)), false);
    }

    private boolean canMove(Expr item) {
      return Trees.anyAtThisLevel(item, isDelicate)
          && !isInput(item)
          && query.groupBy().stream().noneMatch(Queries::isGroupingSet)
          && !Trees.any(item, hasEffects.or(Trees::isVolatile))
          && !Trees.anyAtThisLevel(
              item,
              node ->
                  node instanceof Expr.Subquery
                      || node instanceof RoutineExpr.Rank
                      || node instanceof ObjectExpr.Representative);
    }

    private Expr outside(Expr expr) {
      return isInput(expr) ? exported(expr) : expr.map(this::outside);
    }

    private boolean isInput(Expr expr) {
      return Trees.rangeOf(expr) != null
          || (!(expr instanceof Expr.Literal) && query.groupBy().contains(expr))
          || expr.equals(Markers.ROW_NUMBER)
          || Trees.has(expr, Expr.Nature.AGGREGATE)
          || Trees.has(expr, Expr.Nature.WINDOW)
          || (expr instanceof ObjectExpr.Get get && isInput(get.subject()))
          || (expr instanceof Expr.Operation pseudo
              && pseudo.holes().stream()
                  .anyMatch(hole -> hole instanceof Expr.Column column && column.name().isEmpty()));
    }

    private Expr exported(Expr value) {
      if (!items.contains(value)) {
        items.add(value);
      }
      return new Expr.Column(range, Expr.Column.derivedName(items.indexOf(value)), value.type());
    }
  }
}

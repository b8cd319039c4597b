package org.oorel.rewriter.program;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.oorel.catalog.DataType;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.ScalarType.Kind;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Exprs;
import org.oorel.rewriter.tree.Markers;
import org.oorel.rewriter.tree.ObjectExpr;
import org.oorel.rewriter.tree.Queries;
import org.oorel.rewriter.tree.Query;
import org.oorel.rewriter.tree.Relation;
import org.oorel.rewriter.tree.Trees;

/**
 * Fences each derived table that has calls, or whose rows a condition hands to one, since a backend
 * that merged it could evaluate them on other rows. First it does what merging is good for: it
 * copies the plain conditions in, and drops the calls whose results nothing reads.
 */
final class NarrowTables {
  /** Kinds whose values a set operation leaves as they are, whatever their sizes. */
  private static final List<Set<Kind>> ALIKE =
      List.of(
          Set.of(Kind.SMALLINT, Kind.INTEGER, Kind.BIGINT),
          Set.of(Kind.DECIMAL, Kind.NUMBER),
          Set.of(Kind.VARCHAR),
          Set.of(Kind.DATE),
          Set.of(Kind.TIMESTAMP));

  private final Predicate<Expr> isDelicate;
  private final Set<String> commonTablesToFence = new HashSet<>();

  NarrowTables(Predicate<Expr> isDelicate) {
    this.isDelicate = isDelicate;
  }

  Query apply(Query query) {
    Query narrowed = query instanceof Query.Select select ? narrow(select) : query;
    Query whole = Trees.map(narrowed, expr -> Trees.mapSubqueries(expr, this::apply), this::apply);
    if (!(whole instanceof Query.With with)) {
      return whole;
    }
    List<Query.CommonTable> tables =
        with.tables().stream()
            .map(
                table ->
                    commonTablesToFence.contains(table.name()) && !table.recursive()
                        ? new Query.CommonTable(table.name(), Queries.fenced(table.query()), false)
                        : table)
            .toList();
    return new Query.With(with.recursive(), tables, with.body());
  }

  private Query narrow(Query.Select select) {
    List<Expr> holding = new ArrayList<>(Exprs.conjuncts(select.where()));
    select.from().forEach(relation -> addHolding(relation, holding));
    List<Expr> calling = new ArrayList<>(Exprs.conjuncts(select.where()));
    select.from().forEach(relation -> addJoinConditions(relation, calling));
    calling.removeIf(condition -> !Trees.any(condition, isDelicate));
    Set<String> optional = Queries.optionalRanges(select);
    return Queries.mapLeaves(
        select,
        leaf -> {
          boolean feeds = calling.stream().anyMatch(each -> Trees.reads(each, leaf.range()));
          if (feeds && leaf instanceof Relation.Common use) {
            commonTablesToFence.add(use.name());
          }
          if (!(leaf instanceof Relation.Derived table)
              || !(Trees.any(table.query(), isDelicate) || (feeds && filters(table.query())))) {
            return leaf;
          }
          Query query =
              pruned(
                  table.query(),
                  index -> Trees.any(select, node -> isColumn(node, table.range(), index)));
          for (Expr condition : optional.contains(table.range()) ? List.<Expr>of() : holding) {
            if (isPlainTestOf(table.range(), condition)) {
              query = restricted(query, table.range(), condition);
            }
          }
          return new Relation.Derived(table.range(), Queries.fenced(query), table.lateral());
        });
  }

  /** The join conditions that every row of the result meets. */
  private static void addHolding(Relation relation, List<Expr> conditions) {
    if (relation instanceof Relation.Join join) {
      if (join.kind() == Relation.Kind.INNER) {
        conditions.addAll(Exprs.conjuncts(join.on()));
      }
      if (join.kind() == Relation.Kind.INNER || join.kind() == Relation.Kind.LEFT) {
        addHolding(join.left(), conditions);
      }
      if (join.kind() == Relation.Kind.INNER || join.kind() == Relation.Kind.RIGHT) {
        addHolding(join.right(), conditions);
      }
    }
  }

  private static void addJoinConditions(Relation relation, List<Expr> conditions) {
    if (relation instanceof Relation.Join join) {
      conditions.addAll(Exprs.conjuncts(join.on()));
      addJoinConditions(join.left(), conditions);
      addJoinConditions(join.right(), conditions);
    }
  }

  /** Whether a query may leave out rows of the tables that it reads. */
  private static boolean filters(Query query) {
    return !(query instanceof Query.Values)
        && (!(query instanceof Query.Select select)
            || !select.where().equals(Expr.Literal.TRUE)
            || !select.having().equals(Expr.Literal.TRUE)
            || select.from().size() > 1
            || select.from().stream()
                .anyMatch(
                    table ->
                        !(table instanceof Relation.Scan || table instanceof Relation.Stored)));
  }

  private static boolean isColumn(Expr node, String range, int index) {
    return node instanceof Expr.Column column
        && column.range().equals(range)
        && (column.name().isEmpty() || column.name().equals(Expr.Column.derivedName(index)));
  }

  private static boolean compareAlike(DataType one, DataType other) {
    return one.equals(other)
        || (one instanceof ScalarType left
            && other instanceof ScalarType right
            && ALIKE.stream()
                .anyMatch(kinds -> kinds.contains(left.kind()) && kinds.contains(right.kind())));
  }

  private boolean isPlainTestOf(String range, Expr condition) {
    return Trees.freeRanges(condition).equals(Set.of(range))
        && Trees.isRepeatable(condition)
        && !Trees.any(condition, isDelicate);
  }

  private Query pruned(Query query, IntPredicate isRead) {
    if (query instanceof Query.SetOperation set
        && set.operator().equals("UNION ALL")
        && set.tail().order().isEmpty()) {
      return Trees.map(set, UnaryOperator.identity(), part -> pruned(part, isRead));
    }
    if (!(query instanceof Query.Select select) || select.distinct()) {
      return query;
    }
    List<Expr> items = new ArrayList<>(select.items());
    for (int i = 0; i < items.size(); i++) {
      Expr item = items.get(i);
      boolean makesTheGroup = select.groupBy().isEmpty() && Queries.isAggregated(item);
      if (Trees.any(item, isDelicate)
          && !makesTheGroup
          && !Queries.sortsBy(select, i)
          && !isRead.test(i)) {
        items.set(i, new Expr.Literal(null, item.type()));
      }
    }
    return select.withItems(items);
  }

  /** The query with a condition on its columns, if that changes none of the rows that meet it. */
  private Query restricted(Query query, String range, Expr condition) {
    if (Queries.tailOf(query).cutsRows()) {
      return query;
    }
    if (query instanceof Query.SetOperation set) {
      return IntStream.range(0, set.types().size())
              .filter(i -> Trees.any(condition, node -> isColumn(node, range, i)))
              .allMatch(i -> compareAlike(set.left().types().get(i), set.right().types().get(i)))
          ? Trees.map(set, UnaryOperator.identity(), part -> restricted(part, range, condition))
          : query;
    }
    if (!(query instanceof Query.Select select)
        || !select.distinctOn().isEmpty()
        || select.groupBy().stream().anyMatch(Queries::isGroupingSet)
        || Trees.expressions(select).stream().anyMatch(NarrowTables::countsRows)) {
      return query;
    }
    Map<String, Expr> items = new HashMap<>();
    for (int i = 0; i < select.items().size(); i++) {
      items.put(Expr.Column.derivedName(i), select.items().get(i));
    }
    Expr inside =
        Trees.rewrite(
            condition,
            node ->
                node instanceof Expr.Column column && column.range().equals(range)
                    ? items.getOrDefault(column.name(), node)
                    : node);
    boolean oneGroup =
        select.groupBy().isEmpty()
            && (!select.having().equals(Expr.Literal.TRUE)
                || select.items().stream().anyMatch(Queries::isAggregated));
    return oneGroup
            || !Trees.isRepeatable(inside)
            || Trees.reads(inside, range)
            || Trees.any(inside, isDelicate.or(ObjectExpr.Representative.class::isInstance))
            || (!select.groupBy().isEmpty() && Trees.any(inside, Queries::isAggregated))
        ? query
        : select.withSource(select.from(), Exprs.and(List.of(select.where(), inside)));
  }

  private static boolean countsRows(Expr expr) {
    return Trees.anyAtThisLevel(
        expr, node -> Trees.has(node, Expr.Nature.WINDOW) || node.equals(Markers.ROW_NUMBER));
  }
}

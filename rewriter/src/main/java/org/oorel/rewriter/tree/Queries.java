package org.oorel.rewriter.tree;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.oorel.catalog.DataType;
import org.oorel.catalog.ScalarType;
import org.oorel.refusal.Problem;

/** Shorthand for reshaping queries. */
public final class Queries {
  /** The range of a derived table that is alone in its FROM clause, and that nothing else names. */
  private static final String WRAPPED = "#rows";

  private static final Set<String> GROUPING_SETS =
      Set.of("ROLLUP(", "CUBE(", "GROUPING SETS (", "()", "(");

  private Queries() {}

  /** The same rows with other columns, computed from the query's own. */
  public static Query project(Query query, UnaryOperator<List<Expr>> columns) {
    if (query instanceof Query.Values values) {
      List<List<Expr>> rows = values.rows().stream().map(columns).toList();
      return new Query.Values(rows, rows.get(0).stream().map(Expr::type).toList());
    }
    if (query instanceof Query.With with) {
      return new Query.With(with.recursive(), with.tables(), project(with.body(), columns));
    }
    if (query instanceof Query.SetOperation set
        && set.operator().equals("UNION ALL")
        && !Trees.freeRanges(set).isEmpty()
        && set.tail().equals(Query.Tail.NONE)) {
      Query left = project(set.left(), columns);
      return new Query.SetOperation(
          set.operator(), left, project(set.right(), columns), left.types(), set.tail());
    }
    Query.Select select = query instanceof Query.Select plain ? forOtherItems(plain) : wrap(query);
    return select.withItems(columns.apply(select.items()));
  }

  /**
   * A query whose rows stay the same whatever it selects. A derived table is the last resort, since
   * on some backends it cannot see an outer query.
   */
  private static Query.Select forOtherItems(Query.Select select) {
    boolean aggregated = select.items().stream().anyMatch(Queries::isAggregated);
    if (select.distinct()) {
      boolean groupable =
          !aggregated
              && select.groupBy().isEmpty()
              && !Trees.freeRanges(select).isEmpty()
              && select.items().stream()
                  .noneMatch(
                      item ->
                          Trees.anyAtThisLevel(
                              item,
                              node ->
                                  Trees.has(node, Expr.Nature.WINDOW)
                                      || node instanceof ObjectExpr.Representative));
      return groupable
          ? withOwnSortKeys(
              new Query.Select(
                  false,
                  List.of(),
                  select.items(),
                  select.from(),
                  select.where(),
                  select.items(),
                  select.having(),
                  select.tail()))
          : wrap(select);
    }
    // Without GROUP BY it is the select list that makes one group of all rows; HAVING takes over.
    Expr oneGroup =
        Exprs.compare(
            Exprs.template("COUNT(*)", ScalarType.BIGINT, Expr.Nature.AGGREGATE),
            ">=",
            Expr.Literal.of(0));
    return withOwnSortKeys(
        aggregated && select.groupBy().isEmpty() && select.having().equals(Expr.Literal.TRUE)
            ? select.withHaving(oneGroup)
            : select);
  }

  public static boolean isAggregated(Expr expr) {
    return Trees.anyAtThisLevel(expr, node -> Trees.has(node, Expr.Nature.AGGREGATE));
  }

  public static boolean isGroupingSet(Expr key) {
    return key instanceof Expr.Operation set && GROUPING_SETS.contains(set.pieces().get(0));
  }

  /** Whether ORDER BY names an item by its position. */
  public static boolean sortsBy(Query.Select select, int index) {
    return select.tail().order().stream()
        .anyMatch(key -> key.expr() == null && key.index() == index);
  }

  /** Replaces the relations other than joins in FROM. */
  public static Query.Select mapLeaves(Query.Select select, UnaryOperator<Relation> change) {
    return select.withSource(
        select.from().stream().map(relation -> mapLeaves(relation, change)).toList(),
        select.where());
  }

  private static Relation mapLeaves(Relation relation, UnaryOperator<Relation> change) {
    return relation instanceof Relation.Join join
        ? new Relation.Join(
            join.kind(), mapLeaves(join.left(), change), mapLeaves(join.right(), change), join.on())
        : change.apply(relation);
  }

  /** The ranges for which an outer join may make up a row. */
  public static Set<String> optionalRanges(Query.Select select) {
    Set<String> ranges = new HashSet<>();
    select.from().forEach(relation -> addOptional(relation, false, ranges));
    return ranges;
  }

  private static void addOptional(Relation relation, boolean optional, Set<String> ranges) {
    if (relation instanceof Relation.Join join) {
      boolean full = join.kind() == Relation.Kind.FULL;
      addOptional(join.left(), optional || full || join.kind() == Relation.Kind.RIGHT, ranges);
      addOptional(join.right(), optional || full || join.kind() == Relation.Kind.LEFT, ranges);
    } else if (optional) {
      ranges.add(relation.range());
    }
  }

  /** Sorts by expressions rather than by positions. A constant sorts nothing, and is left out. */
  private static Query.Select withOwnSortKeys(Query.Select select) {
    List<Query.SortKey> order =
        select.tail().order().stream()
            .map(
                key ->
                    key.expr() == null
                        ? new Query.SortKey(select.items().get(key.index()), -1, key.direction())
                        : key)
            .filter(key -> !(key.expr() instanceof Expr.Literal))
            .toList();
    return select.withTail(select.tail().withOrder(order));
  }

  /** {@code SELECT * FROM (query)}. */
  public static Query.Select wrap(Query query) {
    return Query.Select.of(
        columns(WRAPPED, query.types()),
        List.of(new Relation.Derived(WRAPPED, query, false)),
        Expr.Literal.TRUE);
  }

  public static List<Expr> columns(String range, List<DataType> types) {
    return IntStream.range(0, types.size())
        .<Expr>mapToObj(i -> new Expr.Column(range, Expr.Column.derivedName(i), types.get(i)))
        .toList();
  }

  /** With {@code OFFSET 0}, which keeps a backend from merging it into the query round it. */
  public static Query fenced(Query query) {
    Query.Tail tail = tailOf(query);
    return tail.cutsRows() ? query : withTail(query, tail.withRange(Expr.Literal.of(0), null));
  }

  public static Query.Tail tailOf(Query query) {
    if (query instanceof Query.With with) {
      return tailOf(with.body());
    }
    if (query instanceof Query.SetOperation set) {
      return set.tail();
    }
    return query instanceof Query.Select select ? select.tail() : Query.Tail.NONE;
  }

  public static Query withTail(Query query, Query.Tail tail) {
    if (query instanceof Query.With with) {
      return new Query.With(with.recursive(), with.tables(), withTail(with.body(), tail));
    }
    if (query instanceof Query.SetOperation set) {
      return new Query.SetOperation(set.operator(), set.left(), set.right(), set.types(), tail);
    }
    return (query instanceof Query.Select select ? select : wrap(query)).withTail(tail);
  }

  /**
   * One scalar subquery for each column of a query that has at most one row. If the query picks its
   * row from several, all columns join its order, so that each subquery picks the same one.
   */
  public static List<Expr> scalarColumns(Query query) {
    if (query.types().size() > 1 && Trees.any(query, Trees::isVolatile)) {
      throw Problem.NOT_SUPPORTED.because(
          "A subquery that gives an object or several columns cannot use a sequence or a random value.");
    }
    Query settled = Trees.rewriteQueries(query, Queries::breakTies);
    List<DataType> types = query.types();
    return IntStream.range(0, types.size())
        .<Expr>mapToObj(
            i ->
                new Expr.Subquery(project(settled, row -> List.of(row.get(i))), true, types.get(i)))
        .toList();
  }

  private static Query breakTies(Query query) {
    Query.Tail tail = tailOf(query);
    boolean takesInnerOrder =
        tail.order().isEmpty()
            && Trees.parts(query).stream()
                .anyMatch(part -> Trees.anyQuery(part, inner -> !tailOf(inner).order().isEmpty()));
    if (query instanceof Query.With
        || tail.withTies()
        || takesInnerOrder
        || (!tail.cutsRows() && tail.order().isEmpty())) {
      return query;
    }
    List<Query.SortKey> order = new ArrayList<>(tail.order());
    List<DataType> types = query.types();
    for (int i = 0; i < types.size(); i++) {
      if (!(types.get(i) instanceof ScalarType scalar && scalar.kind() == ScalarType.Kind.OTHER)) {
        order.add(new Query.SortKey(null, i, ""));
      }
    }
    return withTail(query, tail.withOrder(order));
  }
}

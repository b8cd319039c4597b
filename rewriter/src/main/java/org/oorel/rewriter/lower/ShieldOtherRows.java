package org.oorel.rewriter.lower;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.ScalarType;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Exprs;
import org.oorel.rewriter.tree.ObjectExpr;
import org.oorel.rewriter.tree.Queries;
import org.oorel.rewriter.tree.Query;
import org.oorel.rewriter.tree.Relation;
import org.oorel.rewriter.tree.Trees;

/**
 * Keeps a query's expressions from failing on rows of other tables in the hierarchy, which a
 * backend is free to try before the type test. In a condition, {@code 100 / s.n > 1} becomes {@code
 * CASE WHEN NOT (s is of its types) THEN NULL ELSE 100 / s.n END > 1}. What cannot fail stays bare,
 * so indexes and hash joins still apply. A nested query that a backend could merge with a condition
 * that may fail gets {@code OFFSET 0}, which forbids that.
 */
final class ShieldOtherRows {
  private final Catalog catalog;
  private final boolean conditionsOnDerivedMayFail;

  private ShieldOtherRows(Catalog catalog, boolean conditionsOnDerivedMayFail) {
    this.catalog = catalog;
    this.conditionsOnDerivedMayFail = conditionsOnDerivedMayFail;
  }

  static Query lower(Query query, Catalog catalog) {
    boolean risky =
        Trees.anyQuery(
            query,
            part -> part instanceof Query.Select select && conditionOnDerivedMayFail(select));
    return Trees.rewriteQueries(query, new ShieldOtherRows(catalog, risky)::shield);
  }

  private Query shield(Query query) {
    Query fenced =
        Trees.map(
            query,
            this::fenceLists,
            part -> query instanceof Query.SetOperation ? part : fence(part, query));
    if (!(fenced instanceof Query.Select select)) {
      return fenced;
    }
    Map<String, Expr> tests = new LinkedHashMap<>();
    leaves(select)
        .forEach(
            leaf -> TypeTests.of(leaf, catalog).ifPresent(test -> tests.put(leaf.range(), test)));
    Query.Select guarded =
        select.withSource(
            select.from().stream().map(relation -> guardJoins(relation, tests)).toList(),
            guardCondition(select.where(), tests));
    boolean moved =
        (!tests.isEmpty()
                || Trees.parts(select).stream().anyMatch(this::hasSubtable)
                || readsCommonTable(select))
            && !select.groupBy().isEmpty();
    return moved
        ? guarded.withHaving(
            Exprs.and(
                Exprs.conjuncts(select.having()).stream()
                    .map(ShieldOtherRows::keepInHaving)
                    .toList()))
        : guarded;
  }

  /** A backend moves a condition without aggregates to WHERE. */
  private static Expr keepInHaving(Expr condition) {
    Expr always =
        Exprs.compare(
            Exprs.template("COUNT(*)", ScalarType.BIGINT, Expr.Nature.AGGREGATE),
            ">=",
            Expr.Literal.of(0));
    return mayFail(condition) && !Queries.isAggregated(condition)
        ? Exprs.when(always, condition)
        : condition;
  }

  private Relation guardJoins(Relation relation, Map<String, Expr> tests) {
    return relation instanceof Relation.Join join
        ? new Relation.Join(
            join.kind(),
            guardJoins(join.left(), tests),
            guardJoins(join.right(), tests),
            guardCondition(join.on(), tests))
        : relation;
  }

  /** The user's own IS OF shields a TREAT beside it in the same way. */
  private Expr guardCondition(Expr condition, Map<String, Expr> tests) {
    List<Expr> conjuncts = Exprs.conjuncts(condition);
    List<ObjectExpr.IsOf> stated =
        conjuncts.stream()
            .filter(ObjectExpr.IsOf.class::isInstance)
            .map(ObjectExpr.IsOf.class::cast)
            .toList();
    return tests.isEmpty() && stated.isEmpty()
        ? condition
        : Exprs.and(conjuncts.stream().map(conjunct -> guard(conjunct, tests, stated)).toList());
  }

  private static Expr guard(Expr expr, Map<String, Expr> tests, List<ObjectExpr.IsOf> stated) {
    if (!mayFail(expr)) {
      return expr;
    }
    if (!Trees.canFail(expr) && expr.operands().stream().noneMatch(ShieldOtherRows::isList)) {
      return expr.map(operand -> guard(operand, tests, stated));
    }
    List<Expr> needed = new ArrayList<>();
    tests.forEach(
        (range, test) -> {
          if (Trees.reads(expr, range)) {
            needed.add(test);
          }
        });
    stated.stream()
        .filter(
            test ->
                Trees.any(
                    expr,
                    node ->
                        node instanceof ObjectExpr.Treat treat
                            && treat.strict()
                            && treat.subject().equals(test.subject())))
        .forEach(needed::add);
    // A test is unknown in a row that an outer join made up, and that row must be evaluated.
    return needed.isEmpty()
        ? expr
        : new Expr.Case(
            null,
            List.of(new Expr.Branch(Exprs.not(Exprs.and(needed)), Expr.Literal.NULL)),
            expr,
            expr.type());
  }

  private Expr fenceLists(Expr expr) {
    if (expr instanceof Expr.Subquery list
        && !list.scalar()
        && itemsMayFail(list.query())
        && hasSubtable(list.query())) {
      return new Expr.Subquery(Queries.fenced(list.query()), false, list.type());
    }
    return expr.map(this::fenceLists);
  }

  private Query fence(Query part, Query parent) {
    boolean exempt =
        parent instanceof Query.With with
            && (with.body().equals(part)
                || with.tables().stream()
                    .anyMatch(table -> table.recursive() && table.query().equals(part)));
    return !exempt && (conditionsOnDerivedMayFail || itemsMayFail(part)) && hasSubtable(part)
        ? Queries.fenced(part)
        : part;
  }

  private boolean hasSubtable(Query query) {
    return Trees.anyQuery(
        query,
        part ->
            part instanceof Query.Select select
                && leaves(select).anyMatch(leaf -> TypeTests.of(leaf, catalog).isPresent()));
  }

  private static boolean readsCommonTable(Query.Select select) {
    return leaves(select).anyMatch(Relation.Common.class::isInstance);
  }

  private static boolean itemsMayFail(Query query) {
    return query instanceof Query.Select select
        ? select.items().stream().anyMatch(ShieldOtherRows::mayFail)
        : Trees.parts(query).stream().anyMatch(ShieldOtherRows::itemsMayFail);
  }

  /** A select list counts too, since a query further out may make a condition of it. */
  private static boolean conditionOnDerivedMayFail(Query.Select select) {
    List<String> derived =
        leaves(select)
            .filter(leaf -> leaf instanceof Relation.Derived || leaf instanceof Relation.Common)
            .map(Relation::range)
            .toList();
    return !derived.isEmpty()
        && Trees.expressions(select).stream()
            .flatMap(expr -> Exprs.conjuncts(expr).stream())
            .anyMatch(
                expr ->
                    !Queries.isAggregated(expr)
                        && mayFail(expr)
                        && derived.stream().anyMatch(range -> Trees.reads(expr, range)));
  }

  private static Stream<Relation> leaves(Query.Select select) {
    return select.from().stream().flatMap(relation -> relation.leaves().stream());
  }

  /**
   * Whether evaluating this can fail for some row. What reads no row fails for all, or for none.
   */
  private static boolean mayFail(Expr expr) {
    return Trees.any(
        expr, node -> Trees.canFail(node) && Trees.any(node, part -> Trees.rangeOf(part) != null));
  }

  private static boolean isList(Expr node) {
    return node instanceof Expr.Subquery subquery && !subquery.scalar();
  }
}

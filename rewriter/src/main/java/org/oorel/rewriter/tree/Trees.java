package org.oorel.rewriter.tree;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Walks and rebuilds trees, so that a pass need spell out only the nodes that concern it. */
public final class Trees {
  private Trees() {}

  /** Whether any node matches, leaving out the queries nested in the expression. */
  public static boolean anyAtThisLevel(Expr expr, Predicate<Expr> test) {
    return test.test(expr)
        || expr.operands().stream().anyMatch(operand -> anyAtThisLevel(operand, test));
  }

  public static boolean any(Expr expr, Predicate<Expr> test) {
    return anyAtThisLevel(
        expr,
        node ->
            test.test(node)
                || (node instanceof Expr.Subquery subquery && any(subquery.query(), test)));
  }

  public static boolean any(Query query, Predicate<Expr> test) {
    return expressions(query).stream().anyMatch(expr -> any(expr, test))
        || parts(query).stream().anyMatch(part -> any(part, test));
  }

  /** Whether this query, or any within it, matches. */
  public static boolean anyQuery(Query query, Predicate<Query> test) {
    return test.test(query)
        || parts(query).stream().anyMatch(part -> anyQuery(part, test))
        || expressions(query).stream()
            .anyMatch(
                expr ->
                    anyAtThisLevel(
                        expr,
                        node ->
                            node instanceof Expr.Subquery subquery
                                && anyQuery(subquery.query(), test)));
  }

  /** The expressions of a query's own clauses. */
  public static List<Expr> expressions(Query query) {
    List<Expr> found = new ArrayList<>();
    Query unused =
        map(
            query,
            expr -> {
              found.add(expr);
              return expr;
            },
            UnaryOperator.identity());
    return found;
  }

  /** The queries that are operands or tables of a query. */
  public static List<Query> parts(Query query) {
    List<Query> found = new ArrayList<>();
    Query unused =
        map(
            query,
            UnaryOperator.identity(),
            part -> {
              found.add(part);
              return part;
            });
    return found;
  }

  /** Rewrites every query, the innermost first. */
  public static Query rewriteQueries(Query query, UnaryOperator<Query> change) {
    return change.apply(
        map(
            query,
            expr -> mapSubqueries(expr, nested -> rewriteQueries(nested, change)),
            part -> rewriteQueries(part, change)));
  }

  /** Rewrites every node, the innermost first, within nested queries too. */
  public static Expr rewrite(Expr expr, UnaryOperator<Expr> change) {
    if (expr instanceof Expr.Subquery subquery) {
      return change.apply(
          new Expr.Subquery(rewrite(subquery.query(), change), subquery.scalar(), subquery.type()));
    }
    return change.apply(expr.map(operand -> rewrite(operand, change)));
  }

  public static Query rewrite(Query query, UnaryOperator<Expr> change) {
    return map(query, expr -> rewrite(expr, change), part -> rewrite(part, change));
  }

  /** Replaces the outermost queries in an expression. */
  public static Expr mapSubqueries(Expr expr, UnaryOperator<Query> change) {
    if (expr instanceof Expr.Subquery subquery) {
      return new Expr.Subquery(change.apply(subquery.query()), subquery.scalar(), subquery.type());
    }
    return expr.map(operand -> mapSubqueries(operand, change));
  }

  /** Replaces the {@link #expressions} and the {@link #parts} of one query. */
  public static Query map(Query query, UnaryOperator<Expr> exprs, UnaryOperator<Query> parts) {
    if (query instanceof Query.Select select) {
      List<Relation> from =
          select.from().stream().map(relation -> map(relation, exprs, parts)).toList();
      return new Query.Select(
          select.distinct(),
          each(select.distinctOn(), exprs),
          each(select.items(), exprs),
          from,
          exprs.apply(select.where()),
          each(select.groupBy(), exprs),
          exprs.apply(select.having()),
          map(select.tail(), exprs));
    }
    if (query instanceof Query.SetOperation set) {
      return new Query.SetOperation(
          set.operator(),
          parts.apply(set.left()),
          parts.apply(set.right()),
          set.types(),
          map(set.tail(), exprs));
    }
    if (query instanceof Query.Values values) {
      return new Query.Values(
          values.rows().stream().map(row -> each(row, exprs)).toList(), values.types());
    }
    Query.With with = (Query.With) query;
    List<Query.CommonTable> tables =
        with.tables().stream()
            .map(
                table ->
                    new Query.CommonTable(
                        table.name(), parts.apply(table.query()), table.recursive()))
            .toList();
    return new Query.With(with.recursive(), tables, parts.apply(with.body()));
  }

  public static Relation map(
      Relation relation, UnaryOperator<Expr> exprs, UnaryOperator<Query> parts) {
    if (relation instanceof Relation.Join join) {
      return new Relation.Join(
          join.kind(),
          map(join.left(), exprs, parts),
          map(join.right(), exprs, parts),
          exprs.apply(join.on()));
    }
    if (relation instanceof Relation.Derived derived) {
      return new Relation.Derived(derived.range(), parts.apply(derived.query()), derived.lateral());
    }
    if (relation instanceof Relation.Filtered filtered) {
      return new Relation.Filtered(
          filtered.range(), filtered.sqlName(), exprs.apply(filtered.condition()));
    }
    if (relation instanceof Relation.TableFunction function) {
      return new Relation.TableFunction(
          function.range(), exprs.apply(function.call()), function.columnList());
    }
    return relation;
  }

  private static Query.Tail map(Query.Tail tail, UnaryOperator<Expr> exprs) {
    List<Query.SortKey> order =
        tail.order().stream()
            .map(
                key -> new Query.SortKey(optional(key.expr(), exprs), key.index(), key.direction()))
            .toList();
    return new Query.Tail(
        order,
        optional(tail.offset(), exprs),
        optional(tail.limit(), exprs),
        tail.withTies(),
        tail.locking());
  }

  /** The range of the relation that a node reads, if it reads one directly. */
  public static @Nullable String rangeOf(Expr node) {
    if (node instanceof Expr.Column column) {
      return column.range();
    }
    if (node instanceof ObjectExpr.Hidden hidden) {
      return hidden.range();
    }
    if (node instanceof ObjectExpr.Row row) {
      return row.range();
    }
    return node instanceof ObjectExpr.Identity identity ? identity.range() : null;
  }

  public static boolean reads(Expr expr, String range) {
    return any(expr, node -> range.equals(rangeOf(node)));
  }

  public static boolean has(Expr node, Expr.Nature nature) {
    return node instanceof Expr.Operation operation && operation.nature() == nature;
  }

  /** Whether a node can fail by itself, on operands that have not. */
  public static boolean canFail(Expr node) {
    if (node instanceof Expr.Operation operation) {
      return switch (operation.nature()) {
        case CONJUNCTION, SAFE_OPERATOR, FRAGMENT, AGGREGATE, WINDOW -> false;
        case OPERATOR, FUNCTION, VOLATILE -> true;
      };
    }
    return node instanceof Expr.Call
        || node instanceof Expr.Cast
        || node instanceof Expr.Raise
        || node instanceof ObjectExpr.Mutate
        || RoutineExpr.isCall(node)
        || (node instanceof Expr.Subquery subquery && subquery.scalar())
        || (node instanceof ObjectExpr.Treat treat && treat.strict());
  }

  public static Set<String> freeRanges(Expr expr) {
    return freeRanges(Query.Select.of(List.of(expr), List.of(), Expr.Literal.TRUE));
  }

  /** Whether an expression gives the same value if it is written a second time, elsewhere. */
  public static boolean isRepeatable(Expr expr) {
    return !any(expr, node -> isVolatile(node) || node.equals(Markers.ROW_NUMBER));
  }

  /** The ranges that a query reads but does not define, which make it correlated. */
  public static Set<String> freeRanges(Query query) {
    Set<String> free = new HashSet<>();
    Query unused =
        rewrite(
            query,
            node -> {
              Optional.ofNullable(rangeOf(node)).ifPresent(free::add);
              return node;
            });
    unused =
        rewriteQueries(
            query,
            part -> {
              if (part instanceof Query.Select select) {
                select
                    .from()
                    .forEach(
                        relation -> relation.leaves().forEach(leaf -> free.remove(leaf.range())));
              }
              return part;
            });
    return free;
  }

  /** Whether a node may give another value each time it is evaluated. */
  public static boolean isVolatile(Expr node) {
    return has(node, Expr.Nature.VOLATILE)
        || (node instanceof Expr.Call call && call.function() == Builtin.NEXT_VALUE);
  }

  private static @Nullable Expr optional(@Nullable Expr expr, UnaryOperator<Expr> change) {
    return expr == null ? null : change.apply(expr);
  }

  private static List<Expr> each(List<Expr> exprs, UnaryOperator<Expr> change) {
    return exprs.stream().map(change).toList();
  }
}

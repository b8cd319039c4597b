package org.oorel.rewriter.program;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.oorel.catalog.ScalarType;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Exprs;
import org.oorel.rewriter.tree.Markers;
import org.oorel.rewriter.tree.Query;
import org.oorel.rewriter.tree.Relation;
import org.oorel.rewriter.tree.Trees;

/**
 * Keeps an inlined call that can fail from the rows that the other conditions exclude, which a
 * backend is free to try first: {@code a AND f(x) > 0} becomes {@code a AND CASE WHEN a THEN f(x) >
 * 0 END}. It runs before inlining, while the calls can still be seen.
 */
final class GuardCalls {
  private final Inliner inliner;
  private final Predicate<Expr> hasEffects;

  GuardCalls(Inliner inliner, Predicate<Expr> hasEffects) {
    this.inliner = inliner;
    this.hasEffects = hasEffects;
  }

  Query apply(Query query) {
    return Trees.rewriteQueries(
        query,
        part ->
            part instanceof Query.Select select && Trees.any(select, this::isRisky)
                ? afterHaving(afterJoins(select))
                : part);
  }

  private boolean isRisky(Expr node) {
    return inliner.isDelicate(node) && !inliner.isInterpreted(node);
  }

  private boolean needsGuard(Expr condition) {
    return Trees.any(condition, this::isRisky) && !Trees.any(condition, Markers.ROW_NUMBER::equals);
  }

  private Query.Select afterJoins(Query.Select select) {
    Conditions conditions = new Conditions();
    List<Relation> from = select.from().stream().map(conditions::take).toList();
    return select.withSource(from, conditions.guard(select.where()));
  }

  /** The conditions of some joined tables. */
  private final class Conditions {
    /** What holds for their rows, or at least has been evaluated. */
    final List<Expr> met = new ArrayList<>();

    /** Conjuncts of inner joins, which have to move to where all the tables can be seen. */
    final List<Expr> moved = new ArrayList<>();

    Relation take(Relation relation) {
      if (!(relation instanceof Relation.Join join)) {
        return relation;
      }
      if (join.kind() == Relation.Kind.INNER) {
        Relation left = take(join.left());
        Relation right = take(join.right());
        List<Expr> staying = new ArrayList<>();
        Exprs.conjuncts(join.on()).forEach(each -> (needsGuard(each) ? moved : staying).add(each));
        met.addAll(staying);
        return new Relation.Join(join.kind(), left, right, Exprs.and(staying));
      }
      if (join.kind() == Relation.Kind.FULL) {
        return join;
      }
      boolean leftKept = join.kind() == Relation.Kind.LEFT;
      int before = met.size();
      Relation preserved = take(leftKept ? join.left() : join.right());
      Conditions matching = new Conditions();
      matching.met.addAll(met.subList(before, met.size()));
      Relation optional = matching.take(leftKept ? join.right() : join.left());
      // The condition on a collection's positions is their bound, which a backend must see as such.
      Expr on = optional instanceof Relation.TableFunction ? join.on() : matching.guard(join.on());
      // True for every row, but only after the join, which a backend might make an inner one.
      Expr one = Expr.Literal.of(1);
      Expr plain = Exprs.and(plain(Exprs.conjuncts(join.on())));
      if (!Trees.freeRanges(plain).isEmpty()) {
        met.add(Exprs.compare(Exprs.choose(plain, one, one), "=", one));
      }
      return new Relation.Join(
          join.kind(), leftKept ? preserved : optional, leftKept ? optional : preserved, on);
    }

    Expr guard(Expr condition) {
      List<Expr> conjuncts = new ArrayList<>(moved);
      conjuncts.addAll(Exprs.conjuncts(condition));
      return guarded(conjuncts, met, true);
    }
  }

  /** Each conjunct that needs it comes after the plain ones, and after the calls before it. */
  private Expr guarded(List<Expr> conjuncts, List<Expr> met, boolean onlyTied) {
    List<Expr> plain = plain(Stream.concat(met.stream(), conjuncts.stream()).toList());
    List<Expr> earlier = new ArrayList<>();
    List<Expr> result = new ArrayList<>();
    for (Expr conjunct : conjuncts) {
      List<Expr> guards = new ArrayList<>();
      if (needsGuard(conjunct)) {
        boolean alone = onlyTied && earlier.isEmpty();
        guards.add(Exprs.and(alone ? tiedTo(conjunct, plain) : plain));
        guards.addAll(earlier);
      }
      result.add(guarded(conjunct, guards));
      if (Trees.any(conjunct, inliner::isDelicate)
          && Trees.isRepeatable(conjunct)
          && !Trees.any(conjunct, hasEffects)) {
        earlier.add(conjunct);
      }
    }
    return Exprs.and(result);
  }

  /** An equality stays one, so that the backend can still join by it. */
  private Expr guarded(Expr conjunct, List<Expr> guards) {
    boolean equality =
        conjunct instanceof Expr.Operation operation
            && operation.pieces().equals(List.of("", " = ", ""))
            && operation.holes().stream()
                .allMatch(side -> isRisky(side) || !Trees.any(side, this::isRisky));
    return equality
        ? conjunct.map(side -> isRisky(side) ? Rows.after(guards, side) : side)
        : Rows.after(guards, conjunct);
  }

  private List<Expr> plain(List<Expr> conditions) {
    return conditions.stream()
        .filter(each -> Trees.isRepeatable(each) && !Trees.any(each, inliner::isDelicate))
        .toList();
  }

  /** Those conditions that bear on the tables that a conjunct's calls read, or on no table. */
  private List<Expr> tiedTo(Expr conjunct, List<Expr> conditions) {
    Set<String> ranges = new HashSet<>();
    Expr unused =
        Trees.rewrite(
            conjunct,
            node -> {
              if (isRisky(node)) {
                ranges.addAll(Trees.freeRanges(node));
              }
              return node;
            });
    if (Collections.disjoint(ranges, Trees.freeRanges(conjunct))
        && Trees.any(conjunct, Expr.Subquery.class::isInstance)) {
      return List.of();
    }
    List<Set<String>> reads = conditions.stream().map(Trees::freeRanges).toList();
    for (int before = -1; before < ranges.size(); ) {
      before = ranges.size();
      for (Set<String> read : reads) {
        if (!Collections.disjoint(read, ranges)) {
          ranges.addAll(read);
        }
      }
    }
    return conditions.stream().filter(each -> ranges.containsAll(Trees.freeRanges(each))).toList();
  }

  /** PostgreSQL moves a conjunct of HAVING to WHERE, and H2 computes the select list before it. */
  private Query.Select afterHaving(Query.Select select) {
    List<Expr> conjuncts = Exprs.conjuncts(select.having());
    if (conjuncts.isEmpty()) {
      return select;
    }
    Expr grouped =
        Exprs.compare(
            Exprs.template("COUNT(*)", ScalarType.BIGINT, Expr.Nature.AGGREGATE),
            ">=",
            Expr.Literal.of(0));
    List<Expr> guards = new ArrayList<>(plain(conjuncts));
    conjuncts.stream()
        .filter(each -> needsGuard(each) && Trees.isRepeatable(each))
        .filter(each -> !Trees.any(each, inliner::isInterpreted))
        .forEach(guards::add);
    Query.Select outputs =
        (Query.Select)
            Trees.map(
                select.withSource(List.of(), Expr.Literal.TRUE).withHaving(Expr.Literal.TRUE),
                expr -> output(expr, guards, select.groupBy()),
                UnaryOperator.identity());
    return outputs
        .withSource(select.from(), select.where())
        .withHaving(guarded(conjuncts, List.of(grouped), false));
  }

  private Expr output(Expr expr, List<Expr> guards, List<Expr> keys) {
    if (Trees.has(expr, Expr.Nature.AGGREGATE)
        || keys.stream().anyMatch(key -> Trees.anyAtThisLevel(key, expr::equals))) {
      return expr;
    }
    return isRisky(expr)
        ? Rows.after(guards, expr)
        : expr.map(operand -> output(operand, guards, keys));
  }
}

package org.oorel.rewriter.program;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.oorel.catalog.DataType;
import org.oorel.catalog.ScalarType;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.parse.Parser;
import org.oorel.rewriter.plan.Condition;
import org.oorel.rewriter.plan.Environment;
import org.oorel.rewriter.tree.Dispatch;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Exprs;
import org.oorel.rewriter.tree.ObjectExpr;
import org.oorel.rewriter.tree.Query;
import org.oorel.rewriter.tree.RoutineExpr;
import org.oorel.rewriter.tree.Trees;

/**
 * {@code s.area()} becomes {@code CASE WHEN s is a circle THEN 3.14 * s.r * s.r WHEN ... END}. A
 * call is inlined whole or not at all: one that can reach anything else is left to be staged.
 */
final class Inliner {
  private static final int MAX_NODES = 2000;

  private final Environment environment;
  private final Map<Integer, Optional<Expr>> bodies = new HashMap<>();
  private final Map<Expr, Expr> outcomes = new HashMap<>();

  Inliner(Environment environment) {
    this.environment = environment;
  }

  /** Inlines what a backend then evaluates no sooner than the interpreter would. */
  Query inline(Query query) {
    return environment.inline() && Trees.any(query, RoutineExpr.Invoke.class::isInstance)
        ? inline(query, false)
        : query;
  }

  /** Inlines all that can be, for a place where nothing can be interpreted. */
  Query inlineAll(Query query) {
    return Trees.rewrite(inline(query, false), this::inlineNode);
  }

  /** Whether a node is a call that stays one. */
  boolean isInterpreted(Expr node) {
    return RoutineExpr.isCall(node) && RoutineExpr.isCall(outcome(node));
  }

  /** Whether a node is a call for which it matters on which rows it is evaluated. */
  boolean isDelicate(Expr node) {
    return RoutineExpr.isCall(node) && Trees.any(outcome(node), Hazards::failsOnSomeValues);
  }

  private Expr outcome(Expr call) {
    return environment.inline() ? outcomes.computeIfAbsent(call, key -> inline(key, false)) : call;
  }

  private Query inline(Query query, boolean conditional) {
    return Trees.map(query, expr -> inline(expr, conditional), part -> inline(part, conditional));
  }

  private Expr inline(Expr expr, boolean conditional) {
    if (expr instanceof Expr.Subquery subquery) {
      return new Expr.Subquery(
          inline(subquery.query(), conditional), subquery.scalar(), subquery.type());
    }
    Expr node = expr.map(operand -> inline(operand, conditional || Exprs.isLazy(expr)));
    if (!(node instanceof RoutineExpr.Invoke call)) {
      return node;
    }
    Expr inlined = inlineNode(call);
    return RoutineExpr.isCall(inlined)
        ? call
        : FailingConstants.deferred(inlined, call.arguments(), conditional).orElse(call);
  }

  private Expr inlineNode(Expr node) {
    // An argument is written wherever it is used, so none may do work that has to be done once.
    if (!(node instanceof RoutineExpr.Invoke call)
        || call.arguments().stream()
            .anyMatch(
                argument ->
                    Trees.any(
                        argument, part -> Trees.isVolatile(part) || RoutineExpr.isCall(part)))) {
      return node;
    }
    return dispatched(call)
        .map(result -> withArguments(call, result))
        .filter(result -> !isTooLarge(result))
        .<Expr>map(result -> new Expr.Retyped(result, call.type()))
        .orElse(node);
  }

  private static Expr withArguments(RoutineExpr.Invoke call, Expr body) {
    Expr result = body;
    if (call.dispatch().nullOnNullInput()) {
      result =
          Exprs.when(
              Exprs.and(
                  call.arguments().stream()
                      .map(argument -> Exprs.isNotNull(Exprs.nullness(argument)))
                      .toList()),
              result);
    }
    for (Expr argument : call.arguments()) {
      result = evaluating(argument, result);
    }
    return result;
  }

  private Optional<Expr> dispatched(RoutineExpr.Invoke call) {
    Dispatch dispatch = call.dispatch();
    if (dispatch.subject() == Dispatch.NONE) {
      return applied(dispatch.routineId(), call);
    }
    Expr subject = call.arguments().get(dispatch.subject());
    if (bare(subject) instanceof ObjectExpr.Construct construct) {
      return Optional.ofNullable(dispatch.byType().get(construct.type().typeId()))
          .flatMap(id -> applied(id, call));
    }
    Map<Integer, Set<Integer>> typesByRoutine = new TreeMap<>();
    dispatch
        .byType()
        .forEach(
            (typeId, routineId) ->
                typesByRoutine.computeIfAbsent(routineId, id -> new TreeSet<>()).add(typeId));
    // A backend compares one value with a list of ids sooner than it tests a list of conditions.
    boolean byId =
        hasNoSize(call.type())
            && typesByRoutine.values().stream().filter(ids -> ids.size() == 1).count() > 1;
    List<Expr.Branch> listed = new ArrayList<>();
    List<Expr.Branch> branches = new ArrayList<>();
    for (Map.Entry<Integer, Set<Integer>> entry : typesByRoutine.entrySet()) {
      Optional<Expr> body = applied(entry.getKey(), call);
      if (body.isEmpty()) {
        return Optional.empty();
      }
      if (byId && entry.getValue().size() == 1) {
        listed.add(
            new Expr.Branch(Expr.Literal.of(entry.getValue().iterator().next()), body.get()));
      } else {
        branches.add(new Expr.Branch(new ObjectExpr.IsOf(subject, entry.getValue()), body.get()));
      }
    }
    Expr typeId = new ObjectExpr.TypeIdOf(subject);
    Expr nothing = new Expr.Literal(null, call.type());
    Expr onNull =
        dispatch.onNullSubject() == Dispatch.OnNull.FAIL
            ? new Expr.Raise(
                Condition.SELF_IS_NULL.sqlState(), "A method of a null object was called.", typeId)
            : Expr.Literal.of(0);
    Expr onNewer =
        new Expr.Raise(
            Problem.STALE_CATALOG.sqlState(),
            "The statement met an object of a type that was added after it was planned. Run it again.",
            typeId);
    branches.add(
        new Expr.Branch(
            Exprs.compare(
                Exprs.choose(Exprs.isNull(typeId), onNull, onNewer), "=", Expr.Literal.of(0)),
            nothing));
    Expr tested = new Expr.Case(null, branches, nothing, call.type());
    return Optional.of(byId ? new Expr.Case(typeId, listed, tested, call.type()) : tested);
  }

  /** H2 gives a CASE of nothing but NULLs the greatest size, which then widens a CASE round it. */
  private static boolean hasNoSize(DataType type) {
    return type instanceof ScalarType scalar
        && switch (scalar.kind()) {
          case BOOLEAN, SMALLINT, INTEGER, BIGINT, REAL, DOUBLE -> true;
          default -> false;
        };
  }

  private Optional<Expr> applied(int routineId, RoutineExpr.Invoke call) {
    Map<Integer, Expr> arguments = new HashMap<>();
    IntStream.range(0, call.arguments().size())
        .forEach(i -> arguments.put(i, call.arguments().get(i)));
    return body(routineId).map(body -> substitute(body, arguments));
  }

  private Optional<Expr> body(int routineId) {
    if (!bodies.containsKey(routineId)) {
      // What is met again before it is finished is recursive.
      bodies.put(routineId, Optional.empty());
      RoutineHeader header = RoutineHeader.of(environment.catalog(), routineId);
      bodies.put(
          routineId,
          Optional.ofNullable(header.method().body())
              .flatMap(
                  source ->
                      BodyAsExpression.of(
                          new Frame(new Library(environment), environment.of(source), 0),
                          header,
                          Parser.body(source)))
              .map(body -> Trees.rewrite(body, this::inlineNode))
              .filter(body -> !isTooLarge(body) && !Trees.any(body, RoutineExpr::isCall)));
    }
    return Objects.requireNonNull(bodies.get(routineId));
  }

  /** Puts values in place of variables. */
  static Expr substitute(Expr expr, Map<Integer, Expr> values) {
    if (expr instanceof RoutineExpr.Variable variable) {
      Expr value = values.getOrDefault(variable.slot(), variable);
      return value.type().equals(variable.type())
          ? value
          : new Expr.Retyped(value, variable.type());
    }
    return expr.map(operand -> substitute(operand, values));
  }

  /** A result that also fails where computing a value does, even if it has no use for the value. */
  static Expr evaluating(Expr value, Expr result) {
    Expr evaluated = result;
    for (Expr risk : risks(value)) {
      if (!surelyEvaluates(evaluated, risk)) {
        Expr probe =
            Exprs.choose(
                Exprs.isNull(Exprs.nullness(risk)), Expr.Literal.of(0), Expr.Literal.of(1));
        evaluated =
            new Expr.Case(
                null,
                List.of(new Expr.Branch(Exprs.compare(probe, ">=", Expr.Literal.of(0)), evaluated)),
                new Expr.Literal(null, result.type()),
                result.type());
      }
    }
    return evaluated;
  }

  private static List<Expr> risks(Expr value) {
    if (value instanceof ObjectExpr.Construct
        || value instanceof ObjectExpr.Collect
        || value instanceof Expr.Retyped
        || value instanceof ObjectExpr.Get
        || (value instanceof ObjectExpr.Mutate mutate
            && bare(mutate.subject()) instanceof ObjectExpr.Construct)) {
      return value.operands().stream().flatMap(operand -> risks(operand).stream()).toList();
    }
    boolean constant =
        value instanceof Expr.Cast cast
            && (cast.operand() instanceof Expr.Literal || cast.operand() instanceof Expr.Parameter);
    return !constant && Trees.any(value, Trees::canFail) ? List.of(value) : List.of();
  }

  private static boolean surelyEvaluates(Expr expr, Expr value) {
    if (expr.equals(value)) {
      return true;
    }
    if (expr instanceof Expr.Case choice) {
      return surelyEvaluates(
          Objects.requireNonNullElse(choice.subject(), choice.branches().get(0).when()), value);
    }
    boolean strict =
        expr instanceof Expr.Cast
            || expr instanceof Expr.Retyped
            || expr instanceof Expr.Call
            || Trees.has(expr, Expr.Nature.OPERATOR);
    return strict && expr.operands().stream().anyMatch(operand -> surelyEvaluates(operand, value));
  }

  private static Expr bare(Expr expr) {
    return expr instanceof Expr.Retyped retyped ? bare(retyped.operand()) : expr;
  }

  static boolean isTooLarge(Expr expr) {
    int[] nodes = {0};
    return Trees.any(expr, node -> ++nodes[0] > MAX_NODES);
  }
}

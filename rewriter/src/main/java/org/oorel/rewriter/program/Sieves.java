package org.oorel.rewriter.program;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oorel.catalog.Dialect;
import org.oorel.rewriter.backend.Capability;
import org.oorel.rewriter.plan.Code;
import org.oorel.rewriter.plan.Environment;
import org.oorel.rewriter.plan.Plan;
import org.oorel.rewriter.plan.ResultColumn;
import org.oorel.rewriter.plan.Sieve;
import org.oorel.rewriter.plan.ValueShape;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Exprs;
import org.oorel.rewriter.tree.Query;
import org.oorel.rewriter.tree.Relation;
import org.oorel.rewriter.tree.RoutineExpr;
import org.oorel.rewriter.tree.Trees;

/** Makes the {@link Sieve} for one query, if it can have one. */
final class Sieves {
  /** A value that the backend computes for the condition, and which of its attributes count. */
  private record Input(Expr value, IntPredicate needs) {}

  private final Library library;
  private final Environment environment;
  private final int firstSlot;
  private final List<Input> inputs = new ArrayList<>();

  Sieves(Library library, Environment environment, int parameterCount) {
    this.library = library;
    this.environment = environment;
    this.firstSlot = parameterCount;
  }

  /**
   * {@code planner} plans a query with the user's outputs first; {@code main} is the staged form.
   */
  Optional<Sieve> of(Query query, Plan.Read main, Function<Query, Plan.Read> planner) {
    if (!(query instanceof Query.Select select) || !HeldRows.onlyFilters(select)) {
      return Optional.empty();
    }
    Map<Boolean, List<Expr>> conjuncts =
        Exprs.conjuncts(select.where()).stream()
            .collect(
                Collectors.partitioningBy(conjunct -> Trees.any(conjunct, RoutineExpr::isCall)));
    Expr calling = Exprs.and(conjuncts.getOrDefault(true, List.of()));
    Query.Select rest =
        select.withSource(select.from(), Exprs.and(conjuncts.getOrDefault(false, List.of())));
    if (Trees.any(rest, RoutineExpr::isCall) || Trees.any(calling, node -> !suits(node))) {
      return Optional.empty();
    }
    Frame frame = new Frame(library, environment, firstSlot);
    Code condition = frame.codes().of(withoutRows(calling));
    Query.Select candidates =
        rest.withItems(
            Stream.concat(rest.items().stream(), inputs.stream().map(Input::value)).toList());
    if (frame.has(Frame.Effect.QUERIES) || computesPerRow(candidates)) {
      return Optional.empty();
    }
    Plan.Read read = planner.apply(candidates);
    int own = main.columns().size();
    if (!read.columns().subList(0, own).equals(main.columns())) {
      return Optional.empty();
    }
    List<ResultColumn> narrowed =
        IntStream.range(0, inputs.size())
            .mapToObj(i -> narrowed(read.columns().get(own + i), inputs.get(i).needs()))
            .toList();
    OptionalInt mostRows = new HeldRows(environment.catalog()).most(candidates.types());
    boolean mayFail =
        select.from().get(0).leaves().stream().anyMatch(Relation.Stored.class::isInstance);
    return mostRows.isEmpty()
        ? Optional.empty()
        : Optional.of(new Sieve(read.command(), narrowed, condition, mostRows.getAsInt(), mayFail));
  }

  /** A call on constants is better made first, since an index may then serve its comparison. */
  private boolean suits(Expr node) {
    if (node instanceof RoutineExpr.Invoke) {
      return !library.hasEffects(node) && readsRows(node);
    }
    return !RoutineExpr.isCall(node) && !(node instanceof Expr.Subquery) && !hasOwnMeaning(node);
  }

  /** The driver computes as a routine does, and such a backend has other ranges and errors. */
  private boolean hasOwnMeaning(Expr node) {
    return environment.dialect() == Dialect.NONE
        && environment.backend().has(Capability.OWN_SCALARS)
        && Trees.canFail(node);
  }

  /** What can fail must not be computed for a row that the condition would have left out. */
  private static boolean computesPerRow(Query.Select select) {
    return Stream.concat(
                select.items().stream(),
                select.tail().order().stream().flatMap(key -> Stream.ofNullable(key.expr())))
            .anyMatch(expr -> Trees.any(expr, Trees::canFail))
        || select.from().get(0).leaves().stream()
            .anyMatch(leaf -> !(leaf instanceof Relation.Scan || leaf instanceof Relation.Stored));
  }

  private Expr withoutRows(Expr expr) {
    if (isInput(expr)) {
      return input(expr, attributeId -> true);
    }
    if (!(expr instanceof RoutineExpr.Invoke call)) {
      return expr.map(this::withoutRows);
    }
    List<Expr> arguments = new ArrayList<>();
    for (Expr argument : call.arguments()) {
      int index = arguments.size();
      arguments.add(
          isInput(argument)
              ? input(argument, attributeId -> library.needs(call, index, attributeId))
              : withoutRows(argument));
    }
    return new RoutineExpr.Invoke(
        call.dispatch(), arguments, call.copyOut(), call.type(), call.inSql());
  }

  private static boolean isInput(Expr expr) {
    return readsRows(expr) && !Trees.any(expr, RoutineExpr::isCall);
  }

  private static boolean readsRows(Expr expr) {
    return Trees.any(expr, node -> Trees.rangeOf(node) != null);
  }

  private Expr input(Expr value, IntPredicate needs) {
    inputs.add(new Input(value, needs));
    return new RoutineExpr.Variable(firstSlot + inputs.size() - 1, value.type(), false);
  }

  private static ResultColumn narrowed(ResultColumn column, IntPredicate needs) {
    if (!(column.shape() instanceof ValueShape.Composite object)) {
      return column;
    }
    Map<Integer, ValueShape> attributes = new HashMap<>(object.attributes());
    attributes.keySet().removeIf(id -> !needs.test(id));
    return new ResultColumn(
        null,
        column.type(),
        new ValueShape.Composite(object.typeIdPosition(), object.typeIds(), attributes),
        null);
  }
}

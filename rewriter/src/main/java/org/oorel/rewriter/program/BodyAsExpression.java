package org.oorel.rewriter.program;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.DataType;
import org.oorel.catalog.ScalarType;
import org.oorel.refusal.Refusal;
import org.oorel.rewriter.bind.ProgramScope;
import org.oorel.rewriter.plan.Condition;
import org.oorel.rewriter.syntax.Declaration;
import org.oorel.rewriter.syntax.Node;
import org.oorel.rewriter.syntax.StepSyntax;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Exprs;
import org.oorel.rewriter.tree.ObjectExpr;
import org.oorel.rewriter.tree.RoutineExpr;
import org.oorel.rewriter.tree.Trees;

/**
 * Follows every path through a body of assignments, conditions and RETURN, and writes down what it
 * returns in terms of its parameters. Any other statement makes it give up.
 */
final class BodyAsExpression {
  private static final int MAX_STEPS = 200;

  private final Frame frame;
  private final RoutineHeader header;
  private int steps;

  /** The statements that are still to come, each in its own scope. */
  private record Rest(StepSyntax step, ProgramScope scope, @Nullable Rest next) {}

  /** Thrown to give up. */
  private static final class NotSimple extends RuntimeException {
    private static final long serialVersionUID = 1L;

    NotSimple() {
      super(null, null, false, false);
    }
  }

  private BodyAsExpression(Frame frame, RoutineHeader header) {
    this.frame = frame;
    this.header = header;
  }

  static Optional<Expr> of(Frame frame, RoutineHeader header, StepSyntax body) {
    try {
      return Optional.of(
          new BodyAsExpression(frame, header)
              .follow(new Rest(body, header.enter(frame), null), Map.of()));
    } catch (NotSimple | Refusal interpretedInstead) {
      return Optional.empty();
    }
  }

  private Expr follow(@Nullable Rest rest, Map<Integer, Expr> values) {
    if (rest == null || ++steps > MAX_STEPS) {
      throw new NotSimple();
    }
    StepSyntax step = rest.step();
    ProgramScope scope = rest.scope();
    if (step instanceof StepSyntax.Return result) {
      return resolve(header.result(scope, result), values);
    }
    if (step instanceof StepSyntax.Assign assign) {
      Expr place = scope.place(assign.target());
      return assign(
          place,
          resolve(scope.assigned(assign.value(), place.type(), ""), values),
          values,
          changed -> follow(rest.next(), changed));
    }
    if (step instanceof StepSyntax.If choice && choice.otherwise() != null) {
      Node subject = choice.subject();
      List<Expr.Branch> branches = new ArrayList<>();
      for (int i = 0; i < choice.conditions().size(); i++) {
        Node condition = choice.conditions().get(i);
        Expr test =
            resolve(
                subject == null
                    ? scope.condition(condition)
                    : scope.equal(scope.value(subject), condition),
                values);
        branches.add(
            new Expr.Branch(
                test, follow(before(choice.bodies().get(i), scope, rest.next()), values)));
      }
      return new Expr.Case(
          null,
          branches,
          follow(before(choice.otherwise(), scope, rest.next()), values),
          Objects.requireNonNull(header.method().result()));
    }
    if (step instanceof StepSyntax.Block block && block.handlers().isEmpty()) {
      return enter(block, 0, scope, rest.next(), values);
    }
    throw new NotSimple();
  }

  private Expr enter(
      StepSyntax.Block block,
      int index,
      ProgramScope scope,
      @Nullable Rest next,
      Map<Integer, Expr> values) {
    if (index == block.declarations().size()) {
      return follow(before(block.body(), scope, next), values);
    }
    if (!(block.declarations().get(index) instanceof Declaration.Variable declared)) {
      throw new NotSimple();
    }
    Expr variable =
        frame.newVariable(Declarations.typeOf(declared.type(), scope), !declared.constant());
    Node initial = declared.initial();
    Expr value =
        initial == null
            ? new Expr.Literal(null, variable.type())
            : resolve(scope.assigned(initial, variable.type(), ""), values);
    return assign(
        variable,
        value,
        values,
        changed -> enter(block, index + 1, scope.with(declared.name(), variable), next, changed));
  }

  private Expr assign(
      Expr place, Expr value, Map<Integer, Expr> values, Function<Map<Integer, Expr>, Expr> then) {
    Expr whole = fitted(value, place.type());
    Expr target = place;
    while (target instanceof ObjectExpr.Get get) {
      whole = new ObjectExpr.Mutate(resolve(get.subject(), values), get.attribute(), whole);
      target = get.subject();
    }
    if (!(target instanceof RoutineExpr.Variable variable)) {
      throw new NotSimple();
    }
    Map<Integer, Expr> changed = new HashMap<>(values);
    changed.put(variable.slot(), whole);
    return Inliner.evaluating(whole, then.apply(changed));
  }

  /** The interpreter refuses a text that is too long for its variable, and pads a CHAR. */
  private static Expr fitted(Expr value, DataType type) {
    if (!(type instanceof ScalarType target)
        || target.precision() == ScalarType.UNSET
        || value instanceof Expr.Literal
        || (target.family() != ScalarType.Family.TEXT
            && target.family() != ScalarType.Family.BINARY)) {
      return value;
    }
    if (target.kind() != ScalarType.Kind.VARCHAR) {
      throw new NotSimple();
    }
    if (value.type() instanceof ScalarType source
        && source.precision() != ScalarType.UNSET
        && source.precision() <= target.precision()) {
      return value;
    }
    Expr tooLong =
        Exprs.compare(
            Exprs.function("CHAR_LENGTH", ScalarType.INTEGER, List.of(value)),
            ">",
            Expr.Literal.of(target.precision()));
    return Exprs.unlessFailing(
        tooLong,
        new Expr.Raise(
            Condition.VALUE_ERROR.sqlState(),
            "A text is too long for a variable of type " + target + ".",
            Expr.Literal.of(0)),
        value);
  }

  private static Expr resolve(Expr expr, Map<Integer, Expr> values) {
    Expr resolved = Inliner.substitute(expr, values);
    if (Inliner.isTooLarge(resolved)
        || Trees.any(
            resolved,
            node ->
                node instanceof Expr.Subquery
                    || Trees.isVolatile(node)
                    || (node instanceof RoutineExpr.Invoke call && !call.copyOut().isEmpty()))) {
      throw new NotSimple();
    }
    return resolved;
  }

  private static @Nullable Rest before(
      List<StepSyntax> steps, ProgramScope scope, @Nullable Rest next) {
    Rest rest = next;
    for (int i = steps.size() - 1; i >= 0; i--) {
      rest = new Rest(steps.get(i), scope, rest);
    }
    return rest;
  }
}

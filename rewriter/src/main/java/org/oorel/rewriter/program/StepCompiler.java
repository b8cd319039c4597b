package org.oorel.rewriter.program;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Name;
import org.oorel.catalog.ScalarType;
import org.oorel.refusal.Problem;
import org.oorel.refusal.Refusal;
import org.oorel.rewriter.bind.BindContext;
import org.oorel.rewriter.bind.Field;
import org.oorel.rewriter.bind.ProgramScope;
import org.oorel.rewriter.plan.Code;
import org.oorel.rewriter.plan.Condition;
import org.oorel.rewriter.plan.Step;
import org.oorel.rewriter.syntax.Declaration;
import org.oorel.rewriter.syntax.Node;
import org.oorel.rewriter.syntax.StepSyntax;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Exprs;
import org.oorel.rewriter.tree.RoutineExpr;

/** Compiles blocks and control flow. Statements that touch rows are in {@link DataSteps}. */
final class StepCompiler {
  private final Frame frame;
  private final CodeGenerator codes;
  private final @Nullable RoutineHeader routine;

  /** {@code routine} is null in a block or trigger. */
  StepCompiler(Frame frame, @Nullable RoutineHeader routine) {
    this.frame = frame;
    this.codes = frame.codes();
    this.routine = routine;
  }

  List<Step> compile(StepSyntax step, Locals locals) {
    return BindContext.at(
        step.at(),
        () -> {
          Step compound = compound(step, locals);
          return compound != null
              ? List.of(compound)
              : resuming(raisingBadData(() -> simple(step, locals)), locals);
        });
  }

  /**
   * A constant that does not fit is an error of the step when it runs, which handlers can catch.
   */
  private static List<Step> raisingBadData(Supplier<List<Step>> compiler) {
    try {
      return compiler.get();
    } catch (Refusal refusal) {
      String state = refusal.problem().sqlState();
      if (!state.startsWith("22")) {
        throw refusal;
      }
      Condition condition =
          Condition.PREDEFINED.values().stream()
              .filter(known -> known.sqlState().equals(state))
              .findFirst()
              .orElse(new Condition(state, Condition.VALUE_ERROR.code(), 0));
      return List.of(Frame.raise(condition, refusal.reason()));
    }
  }

  private List<Step> all(List<StepSyntax> steps, Locals locals) {
    return steps.stream().flatMap(step -> compile(step, locals).stream()).toList();
  }

  /** A CONTINUE handler stands round each single statement in its reach. */
  private List<Step> resuming(List<Step> steps, Locals locals) {
    List<Step.Handler> handlers =
        locals.all(Locals.Resuming.class).map(Locals.Resuming::handler).toList();
    return handlers.isEmpty()
        ? steps
        : List.of(new Step.Block(frame.newLabel(), steps, handlers, false, List.of()));
  }

  private @Nullable Step compound(StepSyntax step, Locals locals) {
    if (step instanceof StepSyntax.Block block) {
      return block(block, locals);
    }
    if (step instanceof StepSyntax.If choice) {
      return choice(choice, locals);
    }
    if (step instanceof StepSyntax.Loop loop) {
      return loop(loop, locals);
    }
    if (step instanceof StepSyntax.ForRange range) {
      return forRange(range, locals, List.of());
    }
    if (step instanceof StepSyntax.ForAll forAll) {
      Expr total = frame.newVariable(ScalarType.BIGINT, true);
      Expr more =
          Exprs.operator(
              total,
              "+",
              Frame.status(RoutineExpr.Item.ROW_COUNT, Code.Status.IMPLICIT),
              ScalarType.BIGINT);
      return frame.block(
          List.of(
              frame.assign(total, Expr.Literal.of(0)),
              forRange(forAll.loop(), locals, List.of(frame.assign(total, more))),
              new Step.SetRowCount(codes.of(total))));
    }
    if (step instanceof StepSyntax.ForRows rows) {
      Locals.Label label = new Locals.Label(rows.label(), frame.newLabel(), frame.newLabel());
      return new DataSteps(frame, locals)
          .forRows(rows, label.whole(), inner -> round(label, rows.body(), inner));
    }
    return null;
  }

  private List<Step> simple(StepSyntax step, Locals locals) {
    ProgramScope scope = locals.scope();
    if (step instanceof StepSyntax.Assign assign) {
      return assign(assign, locals);
    }
    if (step instanceof StepSyntax.Call call) {
      return call(call.call(), scope);
    }
    if (step instanceof StepSyntax.Return result) {
      if (routine == null && result.value() != null) {
        throw Problem.SYNTAX.because("Only a function returns a value.");
      }
      return List.of(
          new Step.Return(
              codes.of(routine == null ? Expr.Literal.NULL : routine.result(scope, result))));
    }
    if (step instanceof StepSyntax.Exit exit) {
      Step leave = new Step.Leave(target(exit, locals));
      Node when = exit.when();
      return List.of(when == null ? leave : frame.when(scope.condition(when), List.of(leave)));
    }
    if (step instanceof StepSyntax.Raise raise) {
      Name name = raise.exception();
      if (name == null && locals.all(Locals.Handling.class).findAny().isEmpty()) {
        throw Problem.SYNTAX.because("Outside a handler, there is no error to raise again.");
      }
      return List.of(
          name == null
              ? new Step.Reraise()
              : new Step.Raise(
                  locals.exception(name, raise.at()),
                  message(raise.message(), "The exception " + name + " was raised.", scope)));
    }
    if (step instanceof StepSyntax.Signal signal) {
      return List.of(
          new Step.Raise(
              new Condition(signal.sqlState(), 1, 0),
              message(
                  signal.message(), "SQLSTATE " + signal.sqlState() + " was signalled.", scope)));
    }
    if (step instanceof StepSyntax.RaiseCode raise) {
      return List.of(
          new Step.RaiseCode(
              codes.of(scope.assigned(raise.code(), ScalarType.INTEGER, "An error code")),
              text(raise.message(), scope)));
    }
    return new DataSteps(frame, locals).compile(step);
  }

  private Step block(StepSyntax.Block block, Locals outer) {
    int label = frame.newLabel();
    Declarations declarations =
        new Declarations(frame, outer.with(new Locals.Label(block.label(), label, 0)));
    block.declarations().forEach(declarations::declare);
    Name name = block.label();
    Locals declared =
        name == null
            ? declarations.locals()
            : declarations
                .locals()
                .with(declarations.locals().scope().withRecord(name, declarations.variables()));
    List<Declaration.Handler> declaredHandlers =
        block.declarations().stream()
            .filter(Declaration.Handler.class::isInstance)
            .map(Declaration.Handler.class::cast)
            .toList();
    // A handler that leaves this block goes before the CONTINUE handlers round it.
    boolean leaves =
        declaredHandlers.stream()
            .anyMatch(handler -> handler.resumption() != Declaration.Resumption.CONTINUE);
    Locals inner = leaves ? declared.without(Locals.Resuming.class) : declared;
    List<Step.Handler> exits =
        new ArrayList<>(
            block.handlers().stream().map(handler -> handler(handler, declared)).toList());
    List<Step.Handler> undos = new ArrayList<>();
    for (Declaration.Handler written : declaredHandlers) {
      Step.Handler handler = handler(written, declared);
      boolean continues = written.resumption() == Declaration.Resumption.CONTINUE;
      if (handler.sqlStates().stream().anyMatch(state -> state.startsWith("02"))) {
        inner =
            inner.with(
                new Locals.NotFound(
                    Stream.concat(
                            handler.body().stream(),
                            continues ? Stream.empty() : Stream.of(new Step.Leave(label)))
                        .toList()));
      }
      if (continues) {
        inner = inner.with(new Locals.Resuming(handler));
      } else {
        List<Step.Handler> leaving =
            written.resumption() == Declaration.Resumption.UNDO ? undos : exits;
        // A handler for all errors goes after those for some.
        leaving.add(handler.sqlStates().contains("") ? leaving.size() : 0, handler);
      }
    }
    List<Step> body = all(block.body(), inner);
    List<Step> steps = new ArrayList<>(declarations.steps());
    steps.addAll(
        exits.isEmpty()
            ? body
            : List.of(new Step.Block(frame.newLabel(), body, exits, false, List.of())));
    Step whole =
        new Step.Block(
            label, steps, undos, block.atomic() || !undos.isEmpty(), declarations.cursorSlots());
    return leaves ? frame.block(resuming(List.of(whole), outer)) : whole;
  }

  private Step.Handler handler(StepSyntax.Handler handler, Locals locals) {
    List<Condition> conditions =
        handler.exceptions().stream().map(name -> locals.exception(name, handler.at())).toList();
    return new Step.Handler(
        conditions,
        conditions.isEmpty() ? List.of("") : List.of(),
        all(handler.body(), locals.with(new Locals.Handling())));
  }

  private Step.Handler handler(Declaration.Handler handler, Locals locals) {
    List<Condition> conditions = new ArrayList<>();
    List<String> states = new ArrayList<>(handler.sqlStates());
    for (Name name : handler.conditions()) {
      Condition condition = locals.exception(name, handler.at());
      if (condition.declaredId() == 0) {
        states.add(condition.sqlState());
      } else {
        conditions.add(condition);
      }
    }
    return new Step.Handler(
        conditions, states, compile(handler.action(), locals.with(new Locals.Handling())));
  }

  private Step choice(StepSyntax.If choice, Locals locals) {
    ProgramScope scope = locals.scope();
    List<Step> steps = new ArrayList<>();
    Function<Node, Expr> test = scope::condition;
    Node subject = choice.subject();
    if (subject != null) {
      Expr value = scope.value(subject);
      Expr held = frame.newVariable(value.type(), true);
      steps.add(frame.assign(held, value));
      test = node -> scope.equal(held, node);
    }
    List<StepSyntax> otherwise = choice.otherwise();
    steps.add(
        new Step.If(
            codes.all(choice.conditions().stream().map(test).toList()),
            choice.bodies().stream().map(body -> all(body, locals)).toList(),
            otherwise == null
                ? List.of(
                    Frame.raise(
                        Condition.CASE_NOT_FOUND, "No branch of the CASE statement applies."))
                : all(otherwise, locals)));
    return steps.size() == 1 ? steps.get(0) : frame.block(steps);
  }

  private Step loop(StepSyntax.Loop loop, Locals locals) {
    Locals.Label label = new Locals.Label(loop.label(), frame.newLabel(), frame.newLabel());
    List<Step> leave = List.of(new Step.Leave(label.whole()));
    List<Step> steps = new ArrayList<>();
    Node whileTrue = loop.whileTrue();
    if (whileTrue != null) {
      steps.add(
          new Step.If(
              List.of(codes.of(locals.scope().condition(whileTrue))), List.of(List.of()), leave));
    }
    steps.add(round(label, loop.body(), locals));
    Node until = loop.until();
    if (until != null) {
      steps.add(frame.when(locals.scope().condition(until), leave));
    }
    return new Step.Loop(label.whole(), steps);
  }

  private Step round(Locals.Label label, List<StepSyntax> body, Locals locals) {
    return new Step.Block(
        label.round(), all(body, locals.with(label)), List.of(), false, List.of());
  }

  private Step forRange(StepSyntax.ForRange range, Locals locals, List<Step> afterRound) {
    ProgramScope scope = locals.scope();
    Expr next = frame.newVariable(ScalarType.BIGINT, true);
    Expr last = frame.newVariable(ScalarType.BIGINT, true);
    Expr step = frame.newVariable(ScalarType.BIGINT, true);
    Expr zero = Expr.Literal.of(0);
    Node stated = range.step();
    Expr counter =
        range.declares()
            ? frame.newVariable(ScalarType.INTEGER, false)
            : scope.place(new Node.Access(range.at(), null, range.counter(), null));
    Locals.Label label = new Locals.Label(range.label(), frame.newLabel(), frame.newLabel());
    Expr done =
        Exprs.choose(
            Exprs.compare(step, ">", zero),
            Exprs.compare(next, ">", last),
            Exprs.compare(next, "<", last));
    return frame.block(
        List.of(
            frame.assign(
                next, scope.assigned(range.first(), ScalarType.BIGINT, "A bound of the loop")),
            frame.assign(
                last, scope.assigned(range.last(), ScalarType.BIGINT, "A bound of the loop")),
            frame.assign(
                step,
                stated == null
                    ? Exprs.choose(
                        Exprs.compare(next, ">", last), Expr.Literal.of(-1), Expr.Literal.of(1))
                    : scope.assigned(stated, ScalarType.BIGINT, "The step of the loop")),
            frame.when(
                Exprs.or(
                    List.of(
                        Exprs.isNull(next),
                        Exprs.isNull(last),
                        Exprs.isNull(step),
                        Exprs.compare(step, "=", zero))),
                List.of(
                    Frame.raise(
                        Condition.VALUE_ERROR,
                        "A bound of the loop is NULL, or its step is NULL or zero."))),
            new Step.Loop(
                label.whole(),
                List.of(
                    frame.when(done, List.of(new Step.Leave(label.whole()))),
                    frame.assign(counter, next),
                    round(
                        label,
                        range.body(),
                        range.declares()
                            ? locals.with(scope.with(range.counter(), counter))
                            : locals),
                    frame.block(afterRound),
                    frame.assign(next, Exprs.operator(next, "+", step, ScalarType.BIGINT))))));
  }

  private static int target(StepSyntax.Exit exit, Locals locals) {
    Name name = exit.label();
    Locals.Label label =
        (name == null
                ? locals
                    .all(Locals.Label.class)
                    .filter(candidate -> candidate.round() != 0)
                    .findFirst()
                : locals.find(Locals.Label.class, name))
            .filter(found -> found.round() != 0 || !exit.continues())
            .orElseThrow(
                () ->
                    Problem.UNKNOWN_OBJECT.because(
                        "This is not inside a loop%s.", name == null ? "" : " named " + name));
    return exit.continues() ? label.round() : label.whole();
  }

  private List<Step> assign(StepSyntax.Assign assign, Locals locals) {
    ProgramScope scope = locals.scope();
    if (scope.record(assign.target()).isPresent()) {
      List<Field> source =
          scope
              .record(assign.value())
              .orElseThrow(
                  () ->
                      Problem.TYPE_MISMATCH.because("Only a record can be assigned to a record."));
      return new DataSteps(frame, locals)
          .store(source.stream().map(Field::value).toList(), List.of(assign.target()));
    }
    Expr place = scope.place(assign.target());
    if (place instanceof Expr.Parameter parameter) {
      Expr value = scope.value(assign.value());
      return List.of(frame.assign(parameter.withType(value.type()), value));
    }
    return List.of(
        frame.assign(
            place,
            scope.assigned(
                assign.value(),
                place.type(),
                assign.target() instanceof Node.Access access ? access.name() : "The target")));
  }

  private List<Step> call(Node node, ProgramScope scope) {
    if (node instanceof Node.Access call) {
      List<Node> arguments = Objects.requireNonNullElse(call.arguments(), List.of());
      String name =
          call.chain().stream()
              .map(Name::key)
              .filter(part -> !part.equals("SYS"))
              .collect(Collectors.joining("."));
      if (name.equals("RAISE_APPLICATION_ERROR")
          && (arguments.size() == 2 || arguments.size() == 3)) {
        return List.of(
            new Step.RaiseCode(
                codes.of(scope.assigned(arguments.get(0), ScalarType.INTEGER, "An error code")),
                text(arguments.get(1), scope)));
      }
      if (name.equals("DBMS_OUTPUT.ENABLE")) {
        return List.of();
      }
      boolean puts =
          (name.equals("DBMS_OUTPUT.PUT_LINE") || name.equals("DBMS_OUTPUT.PUT"))
              && arguments.size() == 1;
      if (puts || (name.equals("DBMS_OUTPUT.NEW_LINE") && arguments.isEmpty())) {
        frame.note(Frame.Effect.PRINTS);
        return List.of(
            new Step.Output(
                puts ? text(arguments.get(0), scope) : new Code.Constant(null),
                !name.endsWith("PUT")));
      }
    }
    Optional<Map.Entry<Expr, Expr>> change = scope.collectionChange(node);
    if (change.isPresent()) {
      return List.of(frame.assign(change.get().getKey(), change.get().getValue()));
    }
    Expr call = scope.call(node);
    if (!(call instanceof RoutineExpr.Invoke invoke)) {
      return List.of(new Step.Evaluate(codes.of(call)));
    }
    List<Integer> indexes = List.copyOf(invoke.copyOut().keySet());
    return List.of(
        frame.storing(
            List.copyOf(invoke.copyOut().values()),
            places -> {
              Map<Integer, Expr> copyOut = new TreeMap<>();
              IntStream.range(0, places.size())
                  .forEach(i -> copyOut.put(indexes.get(i), places.get(i)));
              return new Step.Evaluate(
                  codes.of(
                      new RoutineExpr.Invoke(
                          invoke.dispatch(), invoke.arguments(), copyOut, invoke.type(), false)));
            }));
  }

  private Code message(@Nullable Node given, String otherwise, ProgramScope scope) {
    return given == null ? new Code.Constant(otherwise) : text(given, scope);
  }

  private Code text(Node node, ProgramScope scope) {
    return codes.of(scope.assigned(node, ScalarType.TEXT, "The text"));
  }
}

package org.oorel.driver.routine;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.oorel.driver.value.Coercion;
import org.oorel.rewriter.plan.Place;
import org.oorel.rewriter.plan.Program;
import org.oorel.rewriter.plan.Step;

/** Compiles the steps of one program to closures that follow its flow of control. */
final class Actions {
  private static final Action NOTHING = frame -> Action.DONE;

  private final Program program;
  private final Set<Integer> leftLabels = new HashSet<>();

  private Actions(Program program) {
    this.program = program;
  }

  /** What runs a program, and gives the value that it returns. */
  static Computation of(Program program) {
    Action[] body = new Actions(program).all(program.body());
    return frame -> {
      frame.machine().watchdog.check();
      return inTurn(body, frame) == Action.RETURNED ? frame.result : null;
    };
  }

  private Action[] all(List<Step> steps) {
    List<Action> actions = new ArrayList<>();
    for (Step step : steps) {
      if (step instanceof Step.Block block) {
        actions.addAll(Arrays.asList(block(block)));
      } else {
        actions.add(of(step));
      }
    }
    return actions.toArray(new Action[0]);
  }

  private static int inTurn(Action[] actions, Frame frame) throws SQLException {
    for (Action action : actions) {
      int ending = action.runIn(frame);
      if (ending != Action.DONE) {
        return ending;
      }
    }
    return Action.DONE;
  }

  private Action sequence(List<Step> steps) {
    return sequence(all(steps));
  }

  private static Action sequence(Action[] actions) {
    return switch (actions.length) {
      case 0 -> NOTHING;
      case 1 -> actions[0];
      default -> frame -> inTurn(actions, frame);
    };
  }

  private Action of(Step step) {
    if (step instanceof Step.Assign assign) {
      return assignment(assign.target(), Computations.of(assign.value()));
    }
    if (step instanceof Step.If choice) {
      return choice(choice);
    }
    if (step instanceof Step.Loop loop) {
      return loop(loop.label(), all(loop.body()));
    }
    if (step instanceof Step.Leave leave) {
      int label = leave.label();
      leftLabels.add(label);
      return frame -> label;
    }
    if (step instanceof Step.Return result) {
      Computation value = Computations.of(result.value());
      return frame -> {
        frame.result = value.valueIn(frame);
        return Action.RETURNED;
      };
    }
    return effect(step);
  }

  private static Action assignment(Place target, Computation value) {
    Whole form = target.path().steps().isEmpty() ? Whole.holding(target.type()) : null;
    if (form == null) {
      return frame -> {
        frame.store(target, value.valueIn(frame));
        return Action.DONE;
      };
    }
    int slot = target.slot();
    return frame -> {
      long small = SmallNumbers.peek(value, frame);
      if (small != Whole.NOT_SMALL) {
        frame.setSmall(slot, form, (int) small);
      } else {
        frame.store(target, value.valueIn(frame));
      }
      return Action.DONE;
    };
  }

  private Action effect(Step step) {
    if (step instanceof Step.Evaluate evaluate) {
      Computation call = Computations.of(evaluate.call());
      return frame -> {
        call.valueIn(frame);
        return Action.DONE;
      };
    }
    if (step instanceof Step.Output output) {
      Computation text = Computations.of(output.text());
      return frame -> {
        frame.machine().output.write(text.textIn(frame), output.endsLine());
        return Action.DONE;
      };
    }
    if (step instanceof Step.Raise raise) {
      return frame -> {
        throw new Fault(raise.condition(), frame.text(raise.message()));
      };
    }
    if (step instanceof Step.RaiseCode raise) {
      return frame -> {
        Object code = Objects.requireNonNullElse(frame.evaluate(raise.code()), 0);
        throw Fault.withCode(Coercion.toDecimal(code).intValue(), frame.text(raise.message()));
      };
    }
    if (step instanceof Step.Reraise) {
      return frame -> {
        throw Objects.requireNonNull(frame.machine().handled, "No error is being handled");
      };
    }
    return frame -> {
      new SqlSteps(program, frame).perform(step);
      return Action.DONE;
    };
  }

  private Action choice(Step.If choice) {
    Computation[] conditions = Computations.all(choice.conditions());
    Action[] bodies = new Action[conditions.length];
    for (int i = 0; i < bodies.length; i++) {
      bodies[i] = sequence(choice.bodies().get(i));
    }
    Action otherwise = sequence(choice.otherwise());
    if (conditions.length == 1) {
      Computation condition = conditions[0];
      Action then = bodies[0];
      return frame -> condition.holdsIn(frame) ? then.runIn(frame) : otherwise.runIn(frame);
    }
    return frame -> {
      for (int i = 0; i < conditions.length; i++) {
        if (conditions[i].holdsIn(frame)) {
          return bodies[i].runIn(frame);
        }
      }
      return otherwise.runIn(frame);
    };
  }

  private static Action loop(int label, Action[] body) {
    return frame -> {
      Watchdog watchdog = frame.machine().watchdog;
      while (true) {
        watchdog.check();
        for (Action action : body) {
          int ending = action.runIn(frame);
          if (ending != Action.DONE) {
            return ending == label ? Action.DONE : ending;
          }
        }
      }
    };
  }

  /** Most blocks only group their steps, which then take the block's place. */
  private Action[] block(Step.Block block) {
    Action[] steps = all(block.body()); // First, since it finds the labels that are left.
    if (!block.atomic()
        && block.handlers().isEmpty()
        && block.cursorSlots().isEmpty()
        && !leftLabels.contains(block.label())) {
      return steps;
    }
    Action plain = sequence(steps);
    Action whole =
        block.atomic() ? frame -> frame.machine().undo.asWhole(() -> plain.runIn(frame)) : plain;
    Action guarded = block.handlers().isEmpty() ? whole : guarded(whole, block.handlers());
    Action body = block.cursorSlots().isEmpty() ? guarded : closing(guarded, block.cursorSlots());
    int label = block.label();
    Action left =
        frame -> {
          int ending = body.runIn(frame);
          return ending == label ? Action.DONE : ending;
        };
    return new Action[] {left};
  }

  private Action closing(Action body, List<Integer> cursorSlots) {
    return frame -> {
      try {
        return body.runIn(frame);
      } finally {
        for (int slot : cursorSlots) {
          new SqlSteps(program, frame).closeIfOpen(slot);
        }
      }
    };
  }

  private Action guarded(Action body, List<Step.Handler> handlers) {
    List<Action> responses = handlers.stream().map(handler -> sequence(handler.body())).toList();
    return frame -> {
      try {
        return frame.machine().undo.catching(() -> body.runIn(frame));
      } catch (SQLException e) {
        Fault fault = Fault.of(e);
        for (int i = 0; i < handlers.size(); i++) {
          if (fault.matches(handlers.get(i))) {
            return handle(fault, responses.get(i), frame);
          }
        }
        throw e;
      }
    };
  }

  private static int handle(Fault fault, Action response, Frame frame) throws SQLException {
    Machine machine = frame.machine();
    Fault outer = machine.handled;
    machine.handled = fault;
    try {
      return response.runIn(frame);
    } finally {
      machine.handled = outer;
    }
  }
}

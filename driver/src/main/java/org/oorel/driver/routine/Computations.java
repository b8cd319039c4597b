package org.oorel.driver.routine;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oorel.driver.value.Fitting;
import org.oorel.driver.value.Instance;
import org.oorel.rewriter.plan.Code;
import org.oorel.rewriter.plan.Condition;
import org.oorel.rewriter.plan.Sql;

/** Compiles {@link Code} to closures, so that a loop does not look at its tree again. */
final class Computations {
  private static final String NO_ERROR = "ORA-0000: normal, successful completion";

  record Variable(int slot) implements Computation {
    @Override
    public @Nullable Object valueIn(Frame frame) {
      return frame.get(slot);
    }
  }

  /** {@code small} is the value as {@link Whole#small} has it. */
  record Constant(@Nullable Object value, long small) implements Computation {
    @Override
    public @Nullable Object valueIn(Frame frame) {
      return value;
    }
  }

  private Computations() {}

  static Computation of(Code code) {
    if (code instanceof Code.Variable variable) {
      return new Variable(variable.slot());
    }
    if (code instanceof Code.Constant constant) {
      return new Constant(constant.value(), Whole.small(constant.value()));
    }
    if (code instanceof Code.Local local) {
      return Operators.of(local);
    }
    if (code instanceof Code.Call call) {
      return new Invocation(call);
    }
    if (code instanceof Code.OnCollection operation) {
      Computation[] operands = all(operation.operands());
      return frame ->
          new CollectionOperations(frame.catalog(), operation.type())
              .apply(operation.operator(), Computation.valuesIn(frame, operands));
    }
    if (code instanceof Code.Remote remote) {
      return remote(remote.query());
    }
    if (code instanceof Code.Choice choice) {
      return choice(choice);
    }
    return code instanceof Code.Status status ? frame -> status(status, frame) : onObject(code);
  }

  static Computation[] all(List<Code> codes) {
    Computation[] computations = new Computation[codes.size()];
    for (int i = 0; i < computations.length; i++) {
      computations[i] = of(codes.get(i));
    }
    return computations;
  }

  private static Computation choice(Code.Choice choice) {
    Computation[] conditions = all(choice.conditions());
    Computation[] results = all(choice.results());
    Computation otherwise = of(choice.otherwise());
    return frame -> {
      for (int i = 0; i < conditions.length; i++) {
        if (conditions[i].holdsIn(frame)) {
          return results[i].valueIn(frame);
        }
      }
      return otherwise.valueIn(frame);
    };
  }

  private static Computation remote(Sql query) {
    Computation[] arguments = all(query.arguments());
    return frame -> {
      List<@Nullable Object> values = Computation.valuesIn(frame, arguments);
      try (Cursor cursor = new SqlRunner(frame.context).open(query.plan(), values)) {
        List<@Nullable Object> row = cursor.next();
        return row == null ? null : row.get(0);
      }
    };
  }

  private static Computation onObject(Code code) {
    if (code instanceof Code.Construct construct) {
      return construct(construct);
    }
    if (code instanceof Code.Get get) {
      Computation subject = of(get.subject());
      int id = get.attributeId();
      return frame -> subject.valueIn(frame) instanceof Instance object ? object.get(id) : null;
    }
    if (code instanceof Code.Mutate mutate) {
      Computation subject = of(mutate.subject());
      Computation value = attribute(mutate.attributeId(), mutate.value());
      List<Integer> path = List.of(mutate.attributeId());
      return frame -> Frame.replaced(subject.valueIn(frame), path, value.valueIn(frame));
    }
    if (code instanceof Code.Treat treat) {
      Computation subject = of(treat.subject());
      return frame ->
          subject.valueIn(frame) instanceof Instance object ? treat(object, treat) : null;
    }
    if (code instanceof Code.IsOf test) {
      Computation subject = of(test.subject());
      return frame ->
          subject.valueIn(frame) instanceof Instance object
              ? test.typeIds().contains(object.typeId())
              : null;
    }
    Computation subject = of(((Code.TypeIdOf) code).subject());
    return frame -> subject.valueIn(frame) instanceof Instance object ? object.typeId() : null;
  }

  private static Computation construct(Code.Construct construct) {
    Map<Integer, Computation> values = new LinkedHashMap<>();
    construct.values().forEach((id, value) -> values.put(id, attribute(id, value)));
    return frame -> {
      Map<Integer, Object> attributes = new HashMap<>();
      for (Map.Entry<Integer, Computation> given : values.entrySet()) {
        Object value = given.getValue().valueIn(frame);
        if (value != null) {
          attributes.put(given.getKey(), value);
        }
      }
      return new Instance(construct.typeId(), attributes);
    };
  }

  private static Computation attribute(int id, Code code) {
    Computation value = of(code);
    return frame -> Fitting.fit(value.valueIn(frame), frame.catalog().attribute(id).type());
  }

  private static @Nullable Instance treat(Instance object, Code.Treat treat) throws Fault {
    if (treat.typeIds().contains(object.typeId())) {
      return object;
    }
    if (treat.strict()) {
      throw new Fault(Condition.INVALID_TREAT, "The object is not of the type that TREAT names.");
    }
    return null;
  }

  private static @Nullable Object status(Code.Status status, Frame frame) throws Fault {
    Fault handled = frame.machine().handled;
    Long rowCount = frame.machine().rowCount;
    int slot = status.cursorSlot();
    boolean implicit = slot == Code.Status.IMPLICIT;
    return switch (status.item()) {
      case ERROR_CODE -> handled == null ? 0 : handled.condition().code();
      case ERROR_MESSAGE -> handled == null ? NO_ERROR : handled.errorMessage();
      case IS_OPEN -> !implicit && frame.get(slot) != null;
      case ROW_COUNT -> implicit ? rowCount : Long.valueOf(Cursor.in(frame, slot).fetched());
      case FOUND -> {
        if (!implicit) {
          yield Cursor.in(frame, slot).found();
        }
        yield rowCount == null ? null : Boolean.valueOf(rowCount > 0);
      }
    };
  }
}

package org.oorel.driver.routine;

import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.oorel.driver.error.SqlExceptions;
import org.oorel.driver.routine.CompiledCode.Routine;
import org.oorel.driver.value.Instance;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.plan.Code;
import org.oorel.rewriter.plan.Condition;
import org.oorel.rewriter.plan.Place;
import org.oorel.rewriter.tree.Dispatch;

/** One place that makes a call. It chooses the routine, and runs it in a frame of its own. */
final class Invocation implements Computation {
  private final Code.Call call;
  private final Dispatch dispatch;
  private final Computation[] arguments;
  private final Map<Integer, Place> copyOut;

  private record Choice(int typeId, Routine routine) {}

  /** A place mostly meets one type. Threads may race here: the loser only chooses again. */
  private @Nullable Choice latest;

  Invocation(Code.Call call) {
    this.call = call;
    this.dispatch = call.dispatch();
    this.arguments = Computations.all(call.arguments());
    this.copyOut = new TreeMap<>(call.copyOut());
  }

  @Override
  public @Nullable Object valueIn(Frame caller) throws SQLException {
    Frame callee = new Frame(caller.context, arguments.length);
    boolean anyNull = false;
    for (int i = 0; i < arguments.length; i++) {
      Object argument = arguments[i].valueIn(caller);
      anyNull |= argument == null;
      callee.set(i, argument);
    }
    Routine routine = anyNull && dispatch.nullOnNullInput() ? null : choose(callee);
    if (routine == null) {
      return null;
    }
    Optional<Object> result;
    try {
      result =
          caller.machine().calls.call(() -> Optional.ofNullable(routine.body().valueIn(callee)));
    } catch (SQLException e) {
      Fault fault = Fault.of(e);
      if (call.inSql() && fault.is(Condition.NO_DATA_FOUND)) {
        return null;
      }
      throw fault.in(routine.name());
    }
    if (!copyOut.isEmpty()) {
      for (Map.Entry<Integer, Place> out : copyOut.entrySet()) {
        caller.store(out.getValue(), callee.get(out.getKey()));
      }
    }
    return result.orElse(null);
  }

  /** Null if the call gives null without running anything. */
  private @Nullable Routine choose(Frame callee) throws SQLException {
    Library library = callee.context.library();
    Choice choice = latest;
    if (dispatch.subject() == Dispatch.NONE) {
      if (choice == null) {
        choice = new Choice(0, library.routine(dispatch.routineId()));
        latest = choice;
      }
      return choice.routine();
    }
    if (!(callee.get(dispatch.subject()) instanceof Instance subject)) {
      return switch (dispatch.onNullSubject()) {
        case GIVE_NULL -> null;
        case CALL -> library.routine(dispatch.routineId());
        case FAIL ->
            throw new Fault(Condition.SELF_IS_NULL, "A method of a null object was called.");
      };
    }
    if (choice == null || choice.typeId() != subject.typeId()) {
      Integer routineId = dispatch.byType().get(subject.typeId());
      if (routineId == null) {
        throw SqlExceptions.of(
            Problem.STALE_CATALOG.sqlState(),
            "An object is of a type that is newer than the statement. Run the statement again.");
      }
      choice = new Choice(subject.typeId(), library.routine(routineId));
      latest = choice;
    }
    return choice.routine();
  }
}

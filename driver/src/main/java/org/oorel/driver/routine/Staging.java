package org.oorel.driver.routine;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.oorel.driver.error.SqlExceptions;
import org.oorel.driver.session.Cleanup;
import org.oorel.driver.value.Argument;
import org.oorel.driver.value.Coercion;
import org.oorel.driver.value.CollectionText;
import org.oorel.driver.value.Elements;
import org.oorel.driver.value.Instance;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.backend.RaisedError;
import org.oorel.rewriter.plan.Command;
import org.oorel.rewriter.plan.Plan;
import org.oorel.rewriter.plan.Stage;
import org.oorel.rewriter.plan.StageTable;

/** One execution of a staged plan: its stages, and then the statement that needs their results. */
final class Staging {
  private static final AtomicLong RUNS = new AtomicLong();
  private static final int RETRIES = 3;
  private static final int MAX_RANKED = 100_000;
  private static final int MAX_REMEMBERED_FAULTS = 1000;

  /** Runs the main statement, and closes {@code cleanup} when it needs the staged rows no more. */
  @FunctionalInterface
  interface Main<T> {
    T run(Request request, Cleanup cleanup) throws SQLException;
  }

  private final Machine machine;
  private final Library library;
  private final Plan.Staged plan;
  private final long run = RUNS.incrementAndGet();
  private final List<@Nullable Argument> arguments;
  private final Frame frame;

  /** Only an error's state and text go through the backend, but handlers need its condition. */
  private final Map<RaisedError, Fault> storedFaults = new HashMap<>();

  /** The user's parameters come twice: as the backend is to get them, and as routines do. */
  Staging(
      Context context,
      Plan.Staged plan,
      List<@Nullable Argument> arguments,
      List<@Nullable Object> values) {
    this.machine = context.machine();
    this.library = context.library();
    this.plan = plan;
    this.arguments = new ArrayList<>(arguments);
    this.frame = new Frame(context, values);
    setParameter(plan.parameterTypes().size() + 1, run);
  }

  static boolean needsTable(Plan.Staged plan) {
    return !plan.stages().stream().allMatch(Stage.Value.class::isInstance);
  }

  <T> T run(Main<T> main) throws SQLException {
    if (needsTable(plan)) {
      return runWithRetries(main);
    }
    return machine.undo.asWhole(
        () -> {
          for (Stage stage : plan.stages()) {
            compute((Stage.Value) stage);
          }
          return main.run(request(plan.mainCommand()), Cleanup.NONE);
        });
  }

  /** Undoing a failed attempt also removes the rows that it has staged. */
  private <T> T runWithRetries(Main<T> main) throws SQLException {
    Output.Mark written = machine.output.mark();
    for (int retries = 0; retries <= RETRIES; retries++) {
      machine.output.rewindTo(written);
      try {
        return machine.undo.catching(() -> machine.undo.asWhole(() -> attempt(main)));
      } catch (SQLException e) {
        if (!StageTable.MISSING_STATE.equals(e.getSQLState())) {
          Fault stored = storedFaults.get(raised(e));
          throw stored == null ? e : stored;
        }
      }
    }
    throw SqlExceptions.of(
        Problem.STALE_CATALOG.sqlState(),
        "The arguments of a routine kept changing while it was computed for each row. Try again.");
  }

  private <T> T attempt(Main<T> main) throws SQLException {
    Collection<RaisedError> outer = machine.stagedErrors;
    machine.stagedErrors = storedFaults.keySet();
    try {
      return stageAndRun(main);
    } finally {
      machine.stagedErrors = outer;
    }
  }

  private <T> T stageAndRun(Main<T> main) throws SQLException {
    StagedRows rows = StagedRows.open(machine, library.catalog(), run);
    machine.stagings++;
    try {
      for (Stage stage : plan.stages()) {
        if (stage instanceof Stage.Lookup lookup) {
          lookUp(lookup, rows);
        } else if (stage instanceof Stage.Ranking ranking) {
          rank(ranking, rows);
        } else {
          compute((Stage.Value) stage);
        }
      }
    } finally {
      machine.stagings--;
    }
    return main.run(rows.supplyTo(request(plan.mainCommand())), rows);
  }

  private void compute(Stage.Value stage) throws SQLException {
    setParameter(stage.index(), frame.evaluate(stage.value()));
  }

  private void lookUp(Stage.Lookup lookup, StagedRows rows) throws SQLException {
    try (Cursor inputs = open(lookup.inputs(), rows)) {
      for (List<@Nullable Object> row = inputs.next(); row != null; row = inputs.next()) {
        for (int column = 1; column < row.size(); column++) {
          frame.set(lookup.firstSlot() + column - 1, row.get(column));
        }
        Object outcome = valueOrError(lookup);
        for (int part = 0; part < lookup.parts().size(); part++) {
          Object content =
              outcome instanceof RaisedError
                  ? outcome
                  : Instance.partOf(outcome, lookup.parts().get(part));
          if (content instanceof Elements collection) {
            content = new CollectionText(library.catalog()).write(collection);
          }
          rows.add(StagedRow.of(lookup.site(), part, keyOf(row), content));
        }
      }
    }
  }

  private @Nullable Object valueOrError(Stage.Lookup lookup) throws SQLException {
    try {
      return machine
          .undo
          .catching(() -> Optional.ofNullable(frame.evaluate(lookup.value())))
          .orElse(null);
    } catch (SQLException e) {
      Fault fault = Fault.of(e);
      if (fault.isFatal()) {
        throw fault;
      }
      RaisedError error = raised(fault.forApplication());
      if (storedFaults.size() < MAX_REMEMBERED_FAULTS) {
        storedFaults.put(error, fault);
      }
      return error;
    }
  }

  private void rank(Stage.Ranking stage, StagedRows rows) throws SQLException {
    List<String> keys = new ArrayList<>();
    List<Object> objects = new ArrayList<>();
    try (Cursor inputs = open(stage.inputs(), rows)) {
      for (List<@Nullable Object> row = inputs.next(); row != null; row = inputs.next()) {
        Object object = row.get(1);
        if (object == null) {
          rows.add(StagedRow.of(stage.site(), 0, keyOf(row), null));
        } else if (objects.size() < MAX_RANKED) {
          keys.add(keyOf(row));
          objects.add(object);
        } else {
          throw SqlExceptions.of(
              Problem.TOO_LONG.sqlState(),
              "An ORDER method can sort at most %s distinct objects. A MAP method has no limit."
                  .formatted(MAX_RANKED));
        }
      }
    }
    int[] ranks =
        Ranks.of(
            objects.size(), (left, right) -> compare(stage, objects.get(left), objects.get(right)));
    for (int i = 0; i < ranks.length; i++) {
      rows.add(StagedRow.of(stage.site(), 0, keys.get(i), ranks[i]));
    }
  }

  private int compare(Stage.Ranking stage, Object left, Object right) throws SQLException {
    frame.set(stage.firstSlot(), left);
    frame.set(stage.firstSlot() + 1, right);
    Object sign = frame.evaluate(stage.comparison());
    return sign == null ? 0 : Coercion.toDecimal(sign).signum();
  }

  private Cursor open(Plan.Read inputs, StagedRows rows) throws SQLException {
    Request request = rows.supplyTo(request(inputs.command()));
    return Cursor.open(machine, request, inputs.columns(), Cleanup.NONE);
  }

  private Request request(Command command) {
    reserve(command.parameterTypes().size());
    return new Request(command, arguments, library.values());
  }

  private void setParameter(int index, @Nullable Object value) {
    reserve(index);
    arguments.set(index - 1, new Argument.Computed(value));
    frame.set(index - 1, value);
  }

  /** A stage's query may declare parameters that only later stages compute. */
  private void reserve(int count) {
    while (arguments.size() < count) {
      arguments.add(new Argument.Computed(null));
    }
  }

  private static String keyOf(List<@Nullable Object> row) throws SQLException {
    return Coercion.toText(Objects.requireNonNull(row.get(0), "A staged input has no key"));
  }

  private static RaisedError raised(SQLException error) {
    return new RaisedError(
        Fault.of(error).condition().sqlState(), String.valueOf(error.getMessage()));
  }
}

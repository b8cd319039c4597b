package org.oorel.driver.routine;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.oorel.driver.value.Argument;
import org.oorel.driver.value.ValueReader;
import org.oorel.rewriter.plan.Sieve;

/** One execution of a {@link Sieve}. */
final class Sieving {
  private static final int MOST_REMEMBERED = 10_000;

  private final Machine machine;
  private final Library library;
  private final Sieve sieve;
  private final int firstSlot;
  private final Frame frame;
  private final Computation condition;
  private final Map<List<@Nullable Object>, Boolean> verdicts = new HashMap<>();
  private int recalled;

  Sieving(Context context, Sieve sieve, List<@Nullable Object> parameters) {
    this.machine = context.machine();
    this.library = context.library();
    this.sieve = sieve;
    this.firstSlot = parameters.size();
    this.frame = new Frame(context, parameters);
    this.condition = library.compiled(sieve.condition());
  }

  /**
   * Empty if the candidates are too many or cannot be computed, so that the query has to be staged.
   */
  Optional<Interpreter.Rows> run(List<@Nullable Argument> arguments, Statement settings)
      throws SQLException {
    return new HeldQuery(frame.context, sieve.candidates(), sieve.mostRows(), sieve.mayFail())
        .run(arguments, settings, candidates -> pick(candidates, settings));
  }

  private Optional<ResultSet> pick(ResultSet candidates, Statement settings) throws SQLException {
    if (candidates.absolute(sieve.mostRows() + 1)) {
      return Optional.empty();
    }
    candidates.beforeFirst();
    int[] kept =
        sift(candidates, settings.getMaxRows() == 0 ? Integer.MAX_VALUE : settings.getMaxRows());
    return Optional.of(new PickedRows(candidates, kept, settings.getResultSetType()));
  }

  private int[] sift(ResultSet candidates, int wanted) throws SQLException {
    List<ValueReader.Part> readers = library.values().readersOf(sieve.inputs());
    IntStream.Builder kept = IntStream.builder();
    machine.stagings++;
    try {
      for (int row = 1, found = 0; found < wanted && candidates.next(); row++) {
        List<@Nullable Object> inputs = new ArrayList<>(readers.size());
        for (int i = 0; i < readers.size(); i++) {
          inputs.add(readers.get(i).read(candidates));
        }
        if (passes(inputs)) {
          kept.add(row);
          found++;
        }
      }
    } finally {
      machine.stagings--;
    }
    return kept.build().toArray();
  }

  private boolean passes(List<@Nullable Object> inputs) throws SQLException {
    boolean full = verdicts.size() == MOST_REMEMBERED;
    // Inputs that have hardly ever come again are not worth looking for.
    Boolean known = (full && recalled < MOST_REMEMBERED / 100) ? null : verdicts.get(inputs);
    if (known != null) {
      recalled++;
      return known;
    }
    for (int i = 0; i < inputs.size(); i++) {
      frame.set(firstSlot + i, inputs.get(i));
    }
    boolean verdict = condition.holdsIn(frame);
    if (!full) {
      verdicts.put(inputs, verdict);
    }
    return verdict;
  }
}

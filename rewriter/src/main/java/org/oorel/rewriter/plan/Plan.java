package org.oorel.rewriter.plan;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.DataType;
import org.oorel.catalog.Name;

/** What to do for one statement. */
public sealed interface Plan {
  /** The one backend statement of a query or of DML; null for any other plan. */
  default @Nullable Command command() {
    return null;
  }

  /** Send the user's text to the backend, byte for byte. */
  record PassThrough() implements Plan {}

  /**
   * Run a query, and rebuild each of the user's columns from the backend's.
   *
   * @param writes whether it is DML that returns rows; then {@code counters} are as in {@link
   *     Write}
   * @param joined another way to the same rows, if there is one
   */
  record Read(
      Command command,
      List<ResultColumn> columns,
      boolean writes,
      List<CounterCheck> counters,
      @Nullable ElementJoin joined)
      implements Plan {
    public Read(Command command, List<ResultColumn> columns) {
      this(command, columns, false, List.of(), null);
    }

    public Read(
        Command command, List<ResultColumn> columns, boolean writes, List<CounterCheck> counters) {
      this(command, columns, writes, counters, null);
    }

    public Read with(Command other, @Nullable ElementJoin quicker) {
      return new Read(other, columns, writes, counters, quicker);
    }
  }

  /**
   * Run a statement that changes rows.
   *
   * @param keys the table's columns, in order, from which generated keys are chosen; null if the
   *     table is plain, so that requests for keys go to the backend as they are
   * @param counters what to bring up to date afterwards, atomically with the command
   */
  record Write(Command command, @Nullable List<KeyColumn> keys, List<CounterCheck> counters)
      implements Plan {}

  /**
   * Do some work in the driver, then run a statement that uses the results.
   *
   * @param main a {@link Read} or a {@link Write}. Its parameters, like those of the stages'
   *     queries, are the user's, then the number of this run in the {@link StageTable}, then those
   *     of {@link Stage.Value}.
   * @param parameterTypes those of the user's parameters
   * @param routines by id, all that can be called; empty in a plan inside a program
   */
  record Staged(
      List<Stage> stages,
      Plan main,
      List<DataType> parameterTypes,
      boolean emptyTextIsNull,
      Map<Integer, Program> routines,
      @Nullable Sieve sieve)
      implements Plan {
    public Command mainCommand() {
      return Objects.requireNonNull(main.command());
    }

    public Staged with(Map<Integer, Program> programs, @Nullable Sieve quicker) {
      return new Staged(stages, main, parameterTypes, emptyTextIsNull, programs, quicker);
    }
  }

  /**
   * Interpret a block, a call, or DML that fires triggers, all or nothing. The user's parameters
   * are the program's, and its update count is what it returns, or 0 for null.
   *
   * @param outParameters the indexes, from 1, of the parameters that the program sets
   * @param inParameters those that it reads, and which therefore must be given
   * @param parameterNames by index, for those that are arguments of routines: the formal names
   * @param keys for DML, as in {@link Write}; they are those of the statements in the program that
   *     have these same keys
   * @param returning the columns of the rows that {@link Step.GiveRow} gives; empty if there are
   *     none
   * @param routines as in {@link Staged}
   */
  record Run(
      Program program,
      List<DataType> parameterTypes,
      Set<Integer> inParameters,
      Set<Integer> outParameters,
      Map<Integer, Name> parameterNames,
      boolean emptyTextIsNull,
      @Nullable List<KeyColumn> keys,
      List<ResultColumn> returning,
      Map<Integer, Program> routines)
      implements Plan {
    public Run with(List<ResultColumn> columns, Map<Integer, Program> programs) {
      return new Run(
          program,
          parameterTypes,
          inParameters,
          outParameters,
          parameterNames,
          emptyTextIsNull,
          keys,
          columns,
          programs);
    }
  }

  /**
   * Run the statements of one string in turn. Each is planned only then, since it may depend on DDL
   * before it.
   *
   * @param startsWithRows whether the first one can give rows
   */
  record Script(List<Part> parts, boolean startsWithRows) implements Plan {
    /** A statement, which takes the next {@code parameterCount} parameters. */
    public record Part(String sql, int parameterCount) {}
  }

  /** Run DDL that leaves the catalog as it is, such as a plain table in a vendor's dialect. */
  record Translated(List<String> statements, List<String> warnings) implements Plan {}

  /** Change the catalog. The change is worked out at each execution, under the DDL lock. */
  record Define(Function<Environment, SchemaChange> change) implements Plan {}
}

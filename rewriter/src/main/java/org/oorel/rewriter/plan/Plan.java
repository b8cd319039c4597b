package org.oorel.rewriter.plan;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What to do for one statement. */
public sealed interface Plan {
  /** Send the user's text to the backend, byte for byte. */
  record PassThrough() implements Plan {}

  /** Run a query, and rebuild each of the user's columns from the backend's. */
  record Read(Command command, List<ResultColumn> columns) implements Plan {}

  /**
   * Run a statement that changes rows.
   *
   * @param keys the table's columns, in order, from which generated keys are chosen; null if the
   *     table is plain, so that requests for keys go to the backend as they are
   * @param counters what to bring up to date afterwards, atomically with the command
   */
  record Write(Command command, @Nullable List<KeyColumn> keys, List<CounterCheck> counters)
      implements Plan {}

  /** Run DDL that leaves the catalog as it is, such as a plain table in a vendor's dialect. */
  record Translated(List<String> statements, List<String> warnings) implements Plan {}

  /** Change the catalog. The change is worked out at each execution, under the DDL lock. */
  record Define(Function<Environment, SchemaChange> change) implements Plan {}
}

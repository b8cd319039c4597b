package org.oorel.driver.routine;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.CollectionType;
import org.oorel.catalog.DataType;
import org.oorel.catalog.Dialect;
import org.oorel.catalog.ObjectType;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.SqlText;
import org.oorel.driver.error.SqlExceptions;
import org.oorel.driver.misuse.Misuse;
import org.oorel.driver.session.Planned;
import org.oorel.driver.session.Session;
import org.oorel.driver.session.SqlWork;
import org.oorel.driver.value.Elements;
import org.oorel.driver.value.Instance;
import org.oorel.rewriter.backend.Capability;
import org.oorel.rewriter.plan.Command;
import org.oorel.rewriter.plan.Effect;
import org.oorel.rewriter.plan.Place;
import org.oorel.rewriter.plan.Plan;
import org.oorel.rewriter.plan.ResultColumn;
import org.oorel.rewriter.plan.ValueShape;

/** EXECUTE IMMEDIATE. */
final class DynamicSql {
  private final SqlSteps steps;
  private final Context caller;
  private final String schema;
  private final Machine machine;
  private final Session session;

  DynamicSql(SqlSteps steps, Context caller, String schema) {
    this.steps = steps;
    this.caller = caller;
    this.schema = schema;
    this.machine = caller.machine();
    this.session = machine.session;
  }

  void run(String text, List<@Nullable Object> given, List<Place> into) throws SQLException {
    if (text.isBlank()) {
      throw Misuse.INVALID_ARGUMENT.because("EXECUTE IMMEDIATE was given no statement.");
    }
    Placeholders placeholders = Placeholders.in(text);
    if (placeholders.argumentCount() != given.size()) {
      throw Misuse.UNSET_PARAMETER.because(
          "The statement has %s placeholders, but USING gives %s values.",
          placeholders.argumentCount(), given.size());
    }
    List<@Nullable Object> arguments = new ArrayList<>();
    placeholders.argumentIndexes().forEach(index -> arguments.add(given.get(index)));
    Planned planned = session.plan(new SqlText(placeholders.sql(), Dialect.ORACLE, schema));
    // It counts as a call: it can recurse, and its keys are not those of the user's statement.
    machine.calls.call(
        () -> {
          dispatch(planned, arguments, into);
          return true;
        });
  }

  private void dispatch(Planned planned, List<@Nullable Object> arguments, List<Place> into)
      throws SQLException {
    Plan plan = planned.plan();
    if (plan instanceof Plan.Define || plan instanceof Plan.Translated) {
      define(planned, () -> session.define(planned));
    } else if (plan instanceof Plan.Script) {
      throw SqlExceptions.notSupported("EXECUTE IMMEDIATE takes one statement.");
    } else if (plan instanceof Plan.PassThrough) {
      passThrough(planned, arguments, into);
    } else {
      runSql(planned, plan, arguments, into);
    }
  }

  private void passThrough(Planned planned, List<@Nullable Object> arguments, List<Place> into)
      throws SQLException {
    Plan plan = asItIs(planned.sql(), arguments.size(), into.size());
    switch (planned.effect()) {
      case COMMIT, ROLLBACK -> steps.endTransaction(planned.effect() == Effect.COMMIT);
      case BEGIN, ROLLBACK_TO_SAVEPOINT ->
          throw SqlExceptions.notSupported(
              "EXECUTE IMMEDIATE cannot begin a transaction or roll back to a savepoint.");
      case DDL, ANYTHING ->
          define(planned, () -> new SqlRunner(contextOf(planned)).execute(plan, arguments));
      case NONE -> runSql(planned, plan, arguments, into);
      case SETTING, CHANGES_SCHEMA -> {
        new SqlRunner(contextOf(planned)).execute(plan, arguments);
        session.executed(planned);
      }
    }
  }

  private void runSql(
      Planned planned, Plan plan, List<@Nullable Object> arguments, List<Place> into)
      throws SQLException {
    Context context = contextOf(planned);
    List<DataType> declared = Plans.parameterTypes(plan);
    if (declared.size() != arguments.size()) {
      throw Misuse.UNSET_PARAMETER.because("Write :name, not ?, for a value that USING gives.");
    }
    for (int i = 0; i < declared.size(); i++) {
      requireFit(arguments.get(i), declared.get(i), context.library());
    }
    if (into.isEmpty()) {
      steps.execute(context, plan, arguments);
      return;
    }
    if (!(Plans.mainOf(plan) instanceof Plan.Read read) || read.columns().size() != into.size()) {
      throw Misuse.TYPE_MISMATCH.because(
          "INTO needs a query that has exactly %s columns.", into.size());
    }
    for (int i = 0; i < into.size(); i++) {
      if (read.columns().get(i).type() instanceof ObjectType column) {
        requireWithin(column.typeId(), into.get(i).type(), context.library());
      } else if (read.columns().get(i).type() instanceof CollectionType column) {
        requireSame(column, into.get(i).type(), context.library());
      }
    }
    steps.selectInto(context, plan, arguments, into, true);
  }

  private static void requireFit(@Nullable Object value, DataType declared, Library library)
      throws SQLException {
    if (value instanceof Instance object) {
      requireWithin(object.typeId(), declared, library);
    } else if (value instanceof Elements collection) {
      requireSame(collection.type(), declared, library);
    } else if (value != null
        && (declared instanceof ObjectType || declared instanceof CollectionType)) {
      throw Misuse.TYPE_MISMATCH.because(
          "A scalar cannot be used as %s.", library.catalog().describe(declared));
    }
  }

  private static void requireSame(DataType collection, DataType declared, Library library)
      throws SQLException {
    if (!collection.equals(declared)) {
      throw Misuse.TYPE_MISMATCH.because(
          "A collection of type %s cannot be used as %s.",
          library.catalog().describe(collection), library.catalog().describe(declared));
    }
  }

  private static void requireWithin(int typeId, DataType declared, Library library)
      throws SQLException {
    if (!(declared instanceof ObjectType wanted
        && library.catalog().isWithin(typeId, wanted.typeId()))) {
      throw Misuse.TYPE_MISMATCH.because(
          "An object of type %s cannot be used as %s.",
          library.catalog().type(typeId), library.catalog().describe(declared));
    }
  }

  /** Where DDL commits, it does so here too, and the savepoints have to be set again after it. */
  private void define(Planned planned, SqlWork<?> ddl) throws SQLException {
    steps.requireLeaveToWrite();
    machine.prepareForDdl();
    boolean commits = !session.backend().has(Capability.TRANSACTIONAL_DDL);
    if (commits) {
      machine.endTransaction(true);
    }
    try {
      machine.undo.survivably(ddl);
      session.executed(planned);
    } finally {
      if (commits) {
        machine.endTransaction(true);
      }
    }
  }

  private Context contextOf(Planned planned) {
    return caller.with(
        new Library(planned, new CompiledCode(), session, caller.library().values().references()));
  }

  /** A plan that sends the text unchanged, and reads any columns as the backend has them. */
  private static Plan asItIs(String sql, int parameters, int columns) {
    Command command =
        new Command(
            sql,
            IntStream.rangeClosed(1, parameters)
                .mapToObj(
                    index -> new Command.ParameterSlot(index, null, ScalarType.UNKNOWN, false))
                .toList(),
            Collections.nCopies(parameters, ScalarType.UNKNOWN),
            true);
    if (columns == 0) {
      return new Plan.Write(command, null, List.of());
    }
    return new Plan.Read(
        command,
        IntStream.rangeClosed(1, columns)
            .mapToObj(
                at -> new ResultColumn(null, ScalarType.UNKNOWN, new ValueShape.Single(at), null))
            .toList());
  }
}

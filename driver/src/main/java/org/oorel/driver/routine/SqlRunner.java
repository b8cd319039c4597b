package org.oorel.driver.routine;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.oorel.driver.error.SqlExceptions;
import org.oorel.driver.session.Cleanup;
import org.oorel.driver.session.SqlWork;
import org.oorel.driver.value.Argument;
import org.oorel.driver.value.Coercion;
import org.oorel.rewriter.plan.CounterCheck;
import org.oorel.rewriter.plan.Plan;
import org.oorel.rewriter.plan.Program;

/** Runs the plans of SQL statements, each all or nothing. */
final class SqlRunner {
  private final Context context;
  private final Machine machine;

  SqlRunner(Context context) {
    this.context = context;
    this.machine = context.machine();
  }

  /** Runs a plan for its effects, and counts the rows that it changes or gives. */
  long execute(Plan plan, List<@Nullable Object> arguments) throws SQLException {
    if (plan instanceof Plan.Run run) {
      return run(run.program(), new Frame(context, arguments));
    }
    if (plan instanceof Plan.Staged staged) {
      return execute(staged, Request.computed(arguments), arguments);
    }
    return count(plan, request(plan, arguments));
  }

  long execute(Plan.Staged plan, List<@Nullable Argument> arguments, List<@Nullable Object> values)
      throws SQLException {
    return new Staging(context, plan, arguments, values)
        .run(
            (request, cleanup) -> {
              long count = count(plan.main(), request);
              cleanup.close();
              return count;
            });
  }

  /** Runs a program whose result is an update count. */
  long run(Program program, Frame frame) throws SQLException {
    Computation body = context.library().compiled(program).body();
    Object count = machine.undo.asWhole(() -> Objects.requireNonNullElse(body.valueIn(frame), 0));
    return Coercion.toDecimal(count).longValue();
  }

  /** Runs a plan that gives rows. */
  Cursor open(Plan plan, List<@Nullable Object> arguments) throws SQLException {
    if (plan instanceof Plan.Staged staged) {
      return new Staging(context, staged, Request.computed(arguments), arguments)
          .run((request, cleanup) -> open((Plan.Read) staged.main(), request, cleanup));
    }
    return open((Plan.Read) plan, request(plan, arguments), Cleanup.NONE);
  }

  private Cursor open(Plan.Read read, Request request, Cleanup cleanup) throws SQLException {
    return advancing(read.counters(), () -> Cursor.open(machine, request, read.columns(), cleanup));
  }

  private long count(Plan plan, Request request) throws SQLException {
    if (plan instanceof Plan.Write write) {
      return advancing(
          write.counters(),
          () -> machine.send(context.library().catalog(), () -> write(write, request)));
    }
    try (Cursor cursor = open((Plan.Read) plan, request, Cleanup.NONE)) {
      long count = 0;
      while (cursor.next() != null) {
        count++;
      }
      return count;
    }
  }

  private long write(Plan.Write write, Request request) throws SQLException {
    KeyCollector keys = machine.keys;
    if (keys != null && (!machine.calls.isEmpty() || !keys.wantsKeysOf(write))) {
      keys = null;
    }
    try (StatementPool.Loan loan = machine.statements.borrow(request.sql(), keys)) {
      PreparedStatement statement = loan.statement();
      request.bindTo(statement);
      machine.session.strictly(
          request.sql(),
          machine.stagedErrors,
          statement,
          () -> machine.watchdog.during(statement, statement::execute));
      return keys == null
          ? Math.max(statement.getLargeUpdateCount(), 0)
          : keys.collectFrom(statement);
    }
  }

  /** Inserts one row, and gives the value that the backend has generated for a column of it. */
  long insertNumbered(Plan.Write write, List<@Nullable Object> arguments, String column)
      throws SQLException {
    Request request = request(write, arguments);
    SqlWork<Long> insert =
        () -> {
          try (PreparedStatement statement =
              machine.backend.prepareStatement(request.sql(), new String[] {column})) {
            request.bindTo(statement);
            machine.session.strictly(
                request.sql(),
                statement,
                () -> machine.watchdog.during(statement, statement::execute));
            try (ResultSet keys = statement.getGeneratedKeys()) {
              if (!keys.next()) {
                throw SqlExceptions.notSupported(
                    "This database does not tell which row it has inserted.");
              }
              return keys.getLong(1);
            }
          }
        };
    return advancing(write.counters(), () -> machine.send(context.library().catalog(), insert));
  }

  /** Runs a statement, and then brings the counters that it may have overtaken up to date. */
  <T> T advancing(List<CounterCheck> counters, SqlWork<T> statement) throws SQLException {
    if (counters.isEmpty()) {
      return statement.run();
    }
    return machine.undo.asWhole(
        () -> {
          T result = statement.run();
          machine.session.advance(counters);
          return result;
        });
  }

  private Request request(Plan plan, List<@Nullable Object> arguments) {
    return new Request(
        Objects.requireNonNull(plan.command()),
        Request.computed(arguments),
        context.library().values());
  }
}

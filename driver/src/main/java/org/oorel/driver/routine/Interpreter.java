package org.oorel.driver.routine;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.DataType;
import org.oorel.driver.error.SqlExceptions;
import org.oorel.driver.listing.Listing;
import org.oorel.driver.session.Cleanup;
import org.oorel.driver.session.Planned;
import org.oorel.driver.session.Session;
import org.oorel.driver.session.SqlWork;
import org.oorel.driver.value.Argument;
import org.oorel.driver.value.Fitting;
import org.oorel.driver.value.LooseValues;
import org.oorel.driver.value.References;
import org.oorel.driver.value.ValueReader;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.backend.Backend;
import org.oorel.rewriter.backend.Gap;
import org.oorel.rewriter.plan.ElementJoin;
import org.oorel.rewriter.plan.Plan;
import org.oorel.rewriter.plan.ResultColumn;
import org.oorel.rewriter.plan.Sieve;

/**
 * Runs one of the application's statements once, if its plan {@link Plans#isInterpreted} or has an
 * {@link ElementJoin}.
 */
public final class Interpreter implements AutoCloseable {
  /** Prepares a query on the backend, with the cursor and limits that the application has set. */
  @FunctionalInterface
  public interface QueryPreparer {
    PreparedStatement prepare(String sql) throws SQLException;
  }

  /**
   * What a statement without rows leaves behind.
   *
   * @param outValues by the index of their parameter, from 1
   */
  public record Outcome(long updateCount, Map<Integer, @Nullable Object> outValues) {}

  /** The backend's rows for a staged query, and what has to follow when they are closed. */
  public record Rows(ResultSet backend, Cleanup cleanup) {}

  private final Plan plan;
  private final Machine machine;
  private final Library library;
  private final Context context;

  /** Starts the clock, unless the timeout is 0. */
  public Interpreter(
      Connection backend,
      Session session,
      References references,
      Planned planned,
      CompiledCode code,
      int timeoutSeconds,
      @Nullable KeyCollector keys) {
    this.plan = planned.plan();
    this.machine = new Machine(backend, session, new Watchdog(timeoutSeconds), keys);
    this.library = new Library(planned, code, session, references);
    this.context = new Context(machine, library, Plans.isQuery(plan));
  }

  /** Runs a plan for its effects. If it gives rows, they are counted. */
  public Outcome update(List<@Nullable Argument> arguments) throws SQLException {
    if (plan instanceof Plan.Staged staged) {
      List<@Nullable Object> values = accept(staged, arguments);
      return new Outcome(
          reporting(() -> new SqlRunner(context).execute(staged, arguments, values)), Map.of());
    }
    Plan.Run run = (Plan.Run) plan;
    Frame frame = new Frame(context, accept(run, arguments));
    long count = reporting(() -> new SqlRunner(context).run(run.program(), frame));
    Map<Integer, @Nullable Object> outValues = new HashMap<>();
    for (int index : run.outParameters()) {
      DataType type = run.parameterTypes().get(index - 1);
      outValues.put(index, library.values().publish(frame.get(index - 1), type));
    }
    return new Outcome(count, outValues);
  }

  /** The rows that a {@link Plan.Run} has returned. */
  public List<Listing.Row> returnedRows() throws SQLException {
    List<ResultColumn> columns = ((Plan.Run) plan).returning();
    List<Listing.Row> rows = new ArrayList<>();
    for (List<@Nullable Object> values : machine.returnedRows) {
      Listing.Row row = new Listing.Row();
      for (int i = 0; i < columns.size(); i++) {
        row.put(
            Objects.requireNonNull(columns.get(i).label()),
            library.values().publish(values.get(i), columns.get(i).type()));
      }
      rows.add(row);
    }
    return rows;
  }

  /**
   * Runs a staged query by its sieve, if that serves. {@code settings} has the application's cursor
   * and limits.
   */
  public Optional<Rows> sift(List<@Nullable Argument> arguments, Statement settings)
      throws SQLException {
    Plan.Staged staged = (Plan.Staged) plan;
    Sieve sieve = staged.sieve();
    if (sieve == null || !HeldQuery.suits(settings, machine.backend)) {
      return Optional.empty();
    }
    return reporting(
        () -> new Sieving(context, sieve, accept(staged, arguments)).run(arguments, settings));
  }

  /** Runs a query by its join, if that serves. {@code settings} is as for {@link #sift}. */
  public Optional<Rows> join(
      ElementJoin join, List<@Nullable Argument> arguments, Statement settings)
      throws SQLException {
    if (settings.getMaxRows() != 0 || !HeldQuery.suits(settings, machine.backend)) {
      return Optional.empty();
    }
    ValueReader.Part element =
        new ValueReader(library.values().types(), library.values().references())
            .partOf(join.element().type(), join.element().shape());
    return new HeldQuery(context, join.command(), join.mostRows(), false)
        .run(
            arguments,
            settings,
            all -> JoinedRows.of(all, join, element, settings.getResultSetType()));
  }

  /** Runs a staged plan that gives rows. */
  public Rows query(List<@Nullable Argument> arguments, QueryPreparer preparer)
      throws SQLException {
    Plan.Staged staged = (Plan.Staged) plan;
    Staging staging = new Staging(context, staged, arguments, accept(staged, arguments));
    boolean commits = machine.session.commitsEachStatement();
    SqlRunner runner = new SqlRunner(context);
    Staging.Main<Rows> main =
        (request, cleanup) ->
            runner.advancing(
                ((Plan.Read) staged.main()).counters(),
                () ->
                    machine.send(
                        library.catalog(), () -> open(request, preparer, commits, cleanup)));
    return reporting(() -> staging.run(main));
  }

  private Rows open(Request request, QueryPreparer preparer, boolean commits, Cleanup cleanup)
      throws SQLException {
    PreparedStatement query = preparer.prepare(request.sql());
    try {
      if (commits) {
        query.setFetchSize(0); // A cursor on the server would end with the transaction.
      }
      request.bindTo(query);
      ResultSet rows = machine.query(request, query);
      Backend backend = machine.session.backend();
      boolean blocksCommit = backend.lacks(Gap.STABLE_READS) && !Plans.isQuery(plan);
      return new Rows(
          blocksCommit ? LooseValues.buffered(rows, backend) : rows,
          () -> {
            try (cleanup) {
              query.close();
            }
          });
    } catch (SQLException | RuntimeException e) {
      try (query) {
        throw e;
      }
    }
  }

  /** The main statement of a staged plan, prepared only to be asked for its metadata. */
  public PreparedStatement describe() throws SQLException {
    Plan.Staged staged = (Plan.Staged) plan;
    Request request = new Request(staged.mainCommand(), List.of(), library.values());
    boolean lacksTable =
        Staging.needsTable(staged) && !TemporaryRows.tryCreateTable(machine, library.catalog());
    String sql =
        lacksTable
            ? new BoundRows(machine.session.backend(), 0).emptyFor(request.sql())
            : request.sql();
    return machine.backend.prepareStatement(sql);
  }

  /** Stops the execution. Any thread may call this. */
  public void cancel() {
    machine.watchdog.cancel();
  }

  /** The lines that programs have written, also if they failed afterwards. */
  public List<String> output() {
    return machine.output.lines();
  }

  @Override
  public void close() throws SQLException {
    machine.close();
  }

  private List<@Nullable Object> accept(Plan.Run run, List<@Nullable Argument> arguments)
      throws SQLException {
    List<@Nullable Object> values = new ArrayList<>();
    for (DataType type : run.parameterTypes()) {
      int index = values.size() + 1;
      values.add(
          run.inParameters().contains(index)
              ? Fitting.convert(
                  library.values().accept(arguments, index, type, run.emptyTextIsNull()), type)
              : null);
    }
    return values;
  }

  /** Scalars stay as they are: most are only for the backend, which converts more than we do. */
  private List<@Nullable Object> accept(Plan.Staged staged, List<@Nullable Argument> arguments)
      throws SQLException {
    List<@Nullable Object> values = new ArrayList<>();
    for (DataType type : staged.parameterTypes()) {
      values.add(
          library.values().accept(arguments, values.size() + 1, type, staged.emptyTextIsNull()));
    }
    return values;
  }

  private static <T> T reporting(SqlWork<T> work) throws SQLException {
    try {
      return work.run();
    } catch (Fault fault) {
      throw fault.forApplication();
    } catch (StackOverflowError e) {
      // Deep calls have a stack of their own, but the application's may have been all but full.
      throw SqlExceptions.of(
          Problem.TOO_COMPLEX.sqlState(), "The thread's stack is too small for the routine.");
    }
  }
}

package org.oorel.driver.statement;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.oorel.driver.forwarding.ForwardingStatement;
import org.oorel.driver.listing.Listing;
import org.oorel.driver.misuse.Misuse;
import org.oorel.driver.result.Projection;
import org.oorel.driver.routine.Interpreter;
import org.oorel.driver.routine.Plans;
import org.oorel.driver.session.Cleanup;
import org.oorel.driver.session.Planned;
import org.oorel.driver.session.SqlWork;
import org.oorel.driver.value.Argument;
import org.oorel.driver.value.JdbcType;
import org.oorel.rewriter.backend.Gap;
import org.oorel.rewriter.plan.Command;
import org.oorel.rewriter.plan.CounterCheck;
import org.oorel.rewriter.plan.ElementJoin;
import org.oorel.rewriter.plan.Plan;

/** Runs plans, and answers for the results of the latest. Subclasses say where the SQL is from. */
abstract class PlanRunner extends ForwardingStatement {
  /** Not 01000, which is kept for the output of programs. */
  private static final String WARNING_STATE = "01S00";

  final StatementContext context;

  /** Volatile because {@code cancel} comes from another thread. */
  private volatile Statement backend;

  private volatile @Nullable Interpreter interpreter;
  private volatile @Nullable ScriptRun script;
  private Results results;
  private @Nullable SQLWarning warnings;

  PlanRunner(StatementContext context, Statement backend) {
    this.context = context;
    this.backend = backend;
    this.results = new Results.OfBackend(backend, this, null, null);
  }

  @Override
  protected final Statement backend() {
    return backend;
  }

  /** Goes on with another statement of the backend, which takes over the settings. */
  final void replaceBackend(Statement next) throws SQLException {
    results.release();
    Statement previous = backend;
    backend = next;
    results = new Results.InMemory(this, Results.InMemory.NO_COUNT, Listing.EMPTY);
    try (previous) {
      StatementSettings.copy(previous, next);
    }
  }

  static boolean passesThrough(Planned planned) {
    return planned.plan() instanceof Plan.PassThrough;
  }

  static void requireQuery(Planned planned) throws SQLException {
    if (!Plans.givesRows(planned.plan())) {
      throw Misuse.NOT_A_QUERY.because(
          "The statement returns no rows. Use executeUpdate or execute.");
    }
  }

  static void requireUpdate(Planned planned) throws SQLException {
    if (Plans.isQuery(planned.plan())) {
      throw Misuse.NOT_AN_UPDATE.because(
          "The statement returns rows. Use executeQuery or execute.");
    }
  }

  final void checkOpen() throws SQLException {
    if (backend.isClosed()) {
      throw Misuse.WRONG_STATE.because("The statement is closed.");
    }
  }

  /** Makes the application's own call on the backend. */
  final <T> T forward(Planned planned, SqlWork<T> call) throws SQLException {
    expectFromBackend(null, null);
    return context.run(planned, call);
  }

  final @Nullable ResultSet forwardQuery(Planned planned, SqlWork<ResultSet> call)
      throws SQLException {
    return expectFromBackend(null, null).adopt(context.run(planned, call));
  }

  /**
   * Runs a plan that does not pass through, and tells whether it gave rows.
   *
   * @param command executes the plan's {@link Command} on the backend's statement, if it has one
   */
  final boolean runRewritten(Planned planned, KeySelection keys, SqlWork<Boolean> command)
      throws SQLException {
    checkOpen();
    if (planned.plan() instanceof Plan.Read read) {
      expectFromBackend(context.rowsOf(planned), context.execution(planned).noKeys());
      boolean hasRows =
          context.run(
              planned, inFull(read, advancing(read.counters(), strictly(planned, command))));
      warnIfUpdatable();
      return hasRows;
    }
    if (planned.plan() instanceof Plan.Write write) {
      expectFromBackend(null, keyProjection(planned, keys));
      SqlWork<Boolean> strict = strictly(planned, command);
      return context.run(
          planned,
          advancing(
              write.counters(),
              keys.comeAsRows() ? () -> takeKeys(strict, planned, keys) : strict));
    }
    define(planned);
    return false;
  }

  /** Runs a query by its {@link ElementJoin}, if it has one that serves, and tells whether so. */
  final boolean runJoined(Planned planned, List<@Nullable Argument> arguments) throws SQLException {
    ElementJoin join = planned.plan() instanceof Plan.Read read ? read.joined() : null;
    // Closing the backend's last result from here would complete the statement.
    if (join == null || backend.isCloseOnCompletion()) {
      return false;
    }
    checkOpen();
    forgetResults();
    Optional<Interpreter.Rows> rows;
    try (Interpreter running = context.interpreter(planned, backend.getQueryTimeout(), null)) {
      interpreter = running;
      rows = context.run(planned, () -> running.join(join, arguments, backend));
    } finally {
      interpreter = null;
    }
    if (rows.isPresent()) {
      results = new Results.OwnRows(this, context.rowsOf(planned), rows.get());
      warnIfUpdatable();
    }
    return rows.isPresent();
  }

  /** A limit on the size of fields would cut the text in which a reference or collection comes. */
  private <T> SqlWork<T> inFull(Plan.Read read, SqlWork<T> query) throws SQLException {
    int limit = backend.getMaxFieldSize();
    if (limit == 0
        || read.columns().stream()
            .noneMatch(column -> JdbcType.isObjectRelational(column.type()))) {
      return query;
    }
    return () -> {
      backend.setMaxFieldSize(0);
      try (Cleanup restore = () -> backend.setMaxFieldSize(limit)) {
        return query.run();
      }
    };
  }

  /** Runs DML whose rows are its generated keys, and leaves their number as its count. */
  private boolean takeKeys(SqlWork<Boolean> command, Planned planned, KeySelection keys)
      throws SQLException {
    if (command.run()) {
      Projection projection = Objects.requireNonNull(keyProjection(planned, keys));
      Listing rows = Listing.drain(projection.rows(backend.getResultSet(), this));
      leave(rows.rows().size(), new Listing(rows.columns(), rows.rows(), projection.mapping()));
    } else {
      leave(backend.getLargeUpdateCount(), Listing.EMPTY);
    }
    return false;
  }

  private SqlWork<Boolean> strictly(Planned planned, SqlWork<Boolean> command) {
    if (!context.execution(planned).watched()) {
      return command;
    }
    String sql = Objects.requireNonNull(planned.plan().command()).sql();
    return () -> context.session().strictly(sql, backend, command);
  }

  private SqlWork<Boolean> advancing(List<CounterCheck> counters, SqlWork<Boolean> command) {
    return counters.isEmpty() ? command : () -> runAndAdvance(command, counters);
  }

  private boolean runAndAdvance(SqlWork<Boolean> command, List<CounterCheck> counters)
      throws SQLException {
    int fetchSize = backend.getFetchSize();
    backend.setFetchSize(0); // A cursor on the server would not outlive a transaction of our own.
    try (Cleanup restore = () -> backend.setFetchSize(fetchSize)) {
      return context
          .session()
          .atomically(
              () -> {
                boolean hasRows = command.run();
                if (hasRows
                    && context.session().backend().lacks(Gap.STABLE_READS)
                    && results instanceof Results.OfBackend pending) {
                  pending.buffer(context.session().backend());
                }
                context.session().advance(counters);
                return hasRows;
              });
    }
  }

  /** Runs a plan that {@link Plans#isInterpreted}, and tells whether it gave rows. */
  final boolean interpret(Planned planned, KeySelection keys, List<@Nullable Argument> arguments)
      throws SQLException {
    checkOpen();
    forgetResults();
    Plan plan = planned.plan();
    if (plan instanceof Plan.Script script) {
      return runScript(script, keys.ofBackend(), arguments);
    }
    CollectedKeys collected =
        new CollectedKeys(plan, keys.ofBackend(), keyProjection(planned, keys));
    Interpreter running = context.interpreter(planned, backend.getQueryTimeout(), collected);
    interpreter = running;
    try (running) {
      if (Plans.mainOf(plan) instanceof Plan.Read read) {
        Interpreter.Rows rows = context.run(planned, inFull(read, () -> query(running, arguments)));
        results = new Results.OwnRows(this, context.rowsOf(planned), rows);
      } else {
        Interpreter.Outcome outcome = context.run(planned, () -> running.update(arguments));
        leave(outcome.updateCount(), collected.listing());
        receive(outcome.outValues());
        if (plan instanceof Plan.Run run && !run.returning().isEmpty()) {
          Projection columns = context.project(planned, run.returning());
          results =
              new Results.OwnRows(
                  this,
                  new Listing(
                      CollectedKeys.columnsOf(columns), running.returnedRows(), columns.mapping()));
        }
      }
    } finally {
      interpreter = null;
      warnings = WarningChain.ofOutput(running.output());
    }
    if (Plans.givesRows(plan)) {
      warnIfUpdatable();
    }
    return Plans.givesRows(plan);
  }

  private boolean runScript(Plan.Script plan, KeyRequest keys, List<@Nullable Argument> arguments)
      throws SQLException {
    ScriptRun run = new ScriptRun(context, this);
    script = run;
    try {
      results = new Results.OfScript(this, run.execute(plan, keys, arguments));
      return results.rows() != null;
    } finally {
      script = null;
      warnings = run.warnings();
    }
  }

  /** Takes the values of OUT parameters, by index. Only a CallableStatement can show them. */
  void receive(Map<Integer, @Nullable Object> outValues) {}

  private Interpreter.Rows query(Interpreter running, List<@Nullable Argument> arguments)
      throws SQLException {
    Optional<Interpreter.Rows> sifted = running.sift(arguments, backend);
    return sifted.isPresent()
        ? sifted.get()
        : running.query(
            arguments, sql -> StatementSettings.prepareLike(backend, context.backend(), sql));
  }

  /** Runs an update. If it returns rows, their number takes their place, whatever the row limit. */
  final Results counting(SqlWork<Boolean> update) throws SQLException {
    int limit = backend.getMaxRows();
    if (limit == 0) {
      return asCount(update.run());
    }
    backend.setMaxRows(0);
    try (Cleanup restore = () -> backend.setMaxRows(limit)) {
      return asCount(update.run());
    }
  }

  private Results asCount(boolean hasRows) throws SQLException {
    if (hasRows) {
      long count = 0;
      ResultSet rows = Objects.requireNonNull(results.rows());
      while (rows.next()) {
        count++;
      }
      results.discard();
      leave(count, Listing.EMPTY);
    }
    return results;
  }

  private void warnIfUpdatable() throws SQLException {
    if (backend.getResultSetConcurrency() == ResultSet.CONCUR_UPDATABLE) {
      warn("The result set is read-only, because oorel has rewritten its query.");
    }
  }

  private void forgetResults() throws SQLException {
    results.discard();
    clearWarnings();
    leave(Results.InMemory.NO_COUNT, Listing.EMPTY);
  }

  private void define(Planned planned) throws SQLException {
    forgetResults();
    for (String message : context.run(planned, () -> context.session().define(planned))) {
      warn(message);
    }
    leave(0, Listing.EMPTY);
  }

  final @Nullable Projection keyProjection(Planned planned, KeySelection keys) {
    return keys.columns() == null ? null : context.project(planned, keys.columns());
  }

  final Results.OfBackend expectFromBackend(@Nullable Projection rows, @Nullable Projection keys)
      throws SQLException {
    results.release();
    Results.OfBackend expected = new Results.OfBackend(backend, this, rows, keys);
    results = expected;
    warnings = null;
    return expected;
  }

  /** Sets results that the backend's statement knows nothing of. */
  final void leave(long count, Listing keys) {
    results = new Results.InMemory(this, count, keys);
  }

  private void warn(String message) throws SQLException {
    SQLWarning warning = new SQLWarning(message, WARNING_STATE);
    warnings = getWarnings();
    if (warnings == null) {
      warnings = warning;
    } else {
      warnings.setNextWarning(warning);
    }
  }

  /** Takes the warnings of the latest execution away, to report them with those of a batch. */
  final void moveWarningsTo(WarningChain chain) throws SQLException {
    chain.add(getWarnings());
    clearWarnings();
  }

  /** Reports these in place of the warnings of the latest execution. */
  final void replaceWarnings(@Nullable SQLWarning chain) {
    warnings = chain;
  }

  @Override
  public void cancel() throws SQLException {
    stopInterpreter();
    ScriptRun running = script;
    if (running != null) {
      running.cancel();
    }
    backend.cancel();
  }

  @Override
  public void close() throws SQLException {
    stopInterpreter();
    try (Statement closing = backend) {
      results.release();
    }
  }

  private void stopInterpreter() {
    Interpreter running = interpreter;
    if (running != null) {
      running.cancel();
    }
  }

  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    return warnings == null ? backend.getWarnings() : warnings;
  }

  @Override
  public void clearWarnings() throws SQLException {
    warnings = null;
    backend.clearWarnings();
  }

  @Override
  public @Nullable ResultSet getResultSet() throws SQLException {
    return results.rows();
  }

  @Override
  public int getUpdateCount() throws SQLException {
    return results.count();
  }

  @Override
  public long getLargeUpdateCount() throws SQLException {
    return results.largeCount();
  }

  @Override
  public boolean getMoreResults() throws SQLException {
    return results.advance(CLOSE_CURRENT_RESULT, backend::getMoreResults);
  }

  @Override
  public boolean getMoreResults(int current) throws SQLException {
    return results.advance(current, () -> backend.getMoreResults(current));
  }

  @Override
  public @Nullable ResultSet getGeneratedKeys() throws SQLException {
    return results.keys();
  }

  @Override
  public Connection getConnection() {
    return context.connection();
  }

  @Override
  public String toString() {
    return backend.toString();
  }
}

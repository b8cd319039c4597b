package org.oorel.driver.statement;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;
import org.oorel.driver.forwarding.ForwardingStatement;
import org.oorel.driver.misuse.Misuse;
import org.oorel.driver.result.Listing;
import org.oorel.driver.result.Projection;
import org.oorel.driver.session.Planned;
import org.oorel.driver.session.SqlWork;
import org.oorel.rewriter.plan.Command;
import org.oorel.rewriter.plan.Plan;

/** Runs plans, and answers for the results of the latest. Subclasses say where the SQL is from. */
abstract class PlanRunner extends ForwardingStatement {
  /** Not 01000, which is kept for the output of programs. */
  private static final String WARNING_STATE = "01S00";

  final StatementContext context;

  /** Volatile because {@code cancel} comes from another thread. */
  private volatile Statement backend;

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

  /** The one backend statement of a query or of DML; null for any other plan. */
  static @Nullable Command commandOf(Plan plan) {
    if (plan instanceof Plan.Read read) {
      return read.command();
    }
    return plan instanceof Plan.Write write ? write.command() : null;
  }

  static void requireQuery(Planned planned) throws SQLException {
    if (!(planned.plan() instanceof Plan.Read)) {
      throw Misuse.NOT_A_QUERY.because(
          "The statement returns no rows. Use executeUpdate or execute.");
    }
  }

  static void requireUpdate(Planned planned) throws SQLException {
    if (planned.plan() instanceof Plan.Read) {
      throw Misuse.NOT_AN_UPDATE.because(
          "The statement returns rows. Use executeQuery or execute.");
    }
  }

  final void checkOpen() throws SQLException {
    if (backend.isClosed()) {
      throw Misuse.WRONG_STATE.because("The statement is closed.");
    }
  }

  final Results results() {
    return results;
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
      expectFromBackend(context.project(planned, read.columns()), keyProjection(planned, keys));
      boolean hasRows = context.run(planned, command);
      if (backend.getResultSetConcurrency() == ResultSet.CONCUR_UPDATABLE) {
        warn("The result set is read-only, because oorel has rewritten its query.");
      }
      return hasRows;
    }
    if (planned.plan() instanceof Plan.Write write) {
      expectFromBackend(null, keyProjection(planned, keys));
      return context.run(
          planned, write.counters().isEmpty() ? command : () -> runAndAdvance(command, write));
    }
    define(planned);
    return false;
  }

  private boolean runAndAdvance(SqlWork<Boolean> command, Plan.Write write) throws SQLException {
    return context
        .session()
        .atomically(
            () -> {
              boolean hasRows = command.run();
              context.session().advance(write.counters());
              return hasRows;
            });
  }

  private void define(Planned planned) throws SQLException {
    results.discard();
    clearWarnings();
    leave(Results.InMemory.NO_COUNT, Listing.EMPTY);
    for (String message : context.run(planned, () -> context.session().define(planned))) {
      warn(message);
    }
    leave(0, Listing.EMPTY);
  }

  final @Nullable Projection keyProjection(Planned planned, KeySelection keys) {
    return keys.columns() == null ? null : context.project(planned, keys.columns());
  }

  final Results.OfBackend expectFromBackend(@Nullable Projection rows, @Nullable Projection keys) {
    Results.OfBackend expected = new Results.OfBackend(backend, this, rows, keys);
    results = expected;
    warnings = null;
    return expected;
  }

  /** Sets results that the backend's statement knows nothing of. */
  final void leave(int count, Listing keys) {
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

  /** Reports these in place of the warnings of the latest execution. */
  final void replaceWarnings(@Nullable SQLWarning chain) {
    warnings = chain;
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
    return results.advance(backend::getMoreResults);
  }

  @Override
  public boolean getMoreResults(int current) throws SQLException {
    return results.advance(() -> backend.getMoreResults(current));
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

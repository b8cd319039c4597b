package org.oorel.driver.statement;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oorel.driver.forwarding.ForwardingResultSet;
import org.oorel.driver.listing.Listing;
import org.oorel.driver.result.Projection;
import org.oorel.driver.routine.Interpreter;
import org.oorel.driver.session.SqlWork;
import org.oorel.driver.value.LooseValues;
import org.oorel.rewriter.backend.Backend;

/** What one execution has left behind: rows or a count, generated keys and warnings. */
abstract sealed class Results {
  abstract @Nullable ResultSet rows() throws SQLException;

  abstract int count() throws SQLException;

  abstract long largeCount() throws SQLException;

  /**
   * Moves to the next result; {@code move} does so on the backend, if it has the results.
   *
   * @param current as for {@link Statement#getMoreResults(int)}
   */
  abstract boolean advance(int current, SqlWork<Boolean> move) throws SQLException;

  abstract @Nullable ResultSet keys() throws SQLException;

  /** Closes the rows, as the backend does itself whenever it is the one that runs a statement. */
  abstract void discard() throws SQLException;

  /** Lets go of whatever the backend's statement would not, when it runs again or closes. */
  void release() throws SQLException {}

  /** Results that the backend's statement holds. */
  static final class OfBackend extends Results {
    private final Statement backend;
    private final Statement owner;
    private final @Nullable Projection rowProjection;
    private final @Nullable Projection keyProjection;
    private @Nullable ResultSet backendRows;
    private boolean buffered;
    private @Nullable ResultSet rows;

    /** Without a projection, the backend's columns are the user's. */
    OfBackend(
        Statement backend,
        Statement owner,
        @Nullable Projection rowProjection,
        @Nullable Projection keyProjection) {
      this.backend = backend;
      this.owner = owner;
      this.rowProjection = rowProjection;
      this.keyProjection = keyProjection;
    }

    /** Reads the rows to their end, and hands them out from memory. */
    void buffer(Backend description) throws SQLException {
      adopt(LooseValues.buffered(backend.getResultSet(), description));
      buffered = true;
    }

    /** The same wrapper for as long as the backend gives the same result set. */
    @Nullable ResultSet adopt(@Nullable ResultSet current) {
      if (current != backendRows) {
        backendRows = current;
        rows = wrap(current, rowProjection);
      }
      return rows;
    }

    private @Nullable ResultSet wrap(@Nullable ResultSet result, @Nullable Projection projection) {
      if (result == null) {
        return null;
      }
      return projection == null
          ? new ForwardingResultSet(result, owner)
          : projection.rows(result, owner);
    }

    @Override
    @Nullable ResultSet rows() throws SQLException {
      return buffered ? rows : adopt(backend.getResultSet());
    }

    @Override
    int count() throws SQLException {
      return backend.getUpdateCount();
    }

    @Override
    long largeCount() throws SQLException {
      return backend.getLargeUpdateCount();
    }

    @Override
    boolean advance(int current, SqlWork<Boolean> move) throws SQLException {
      if (buffered) {
        discard();
        buffered = false;
      }
      return move.run();
    }

    @Override
    @Nullable ResultSet keys() throws SQLException {
      if (keyProjection != null && keyProjection.columns().isEmpty()) {
        return Listing.EMPTY.open(owner);
      }
      return wrap(backend.getGeneratedKeys(), keyProjection);
    }

    @Override
    void discard() throws SQLException {
      if (backendRows != null) {
        backendRows.close();
      }
    }
  }

  /** Rows that do not come from the backend's statement. */
  static final class OwnRows extends Results {
    private final Statement owner;
    private @Nullable ResultSet rows;

    /** Whether the application has moved past the rows, and has asked to keep them open. */
    private boolean kept;

    /** Those of a staged query, which has run on a backend statement of its own. */
    OwnRows(Statement owner, Projection projection, Interpreter.Rows staged) {
      this.owner = owner;
      this.rows =
          projection.rows(
              staged.backend(),
              owner,
              () -> {
                staged.cleanup().close();
                completeOwner();
              });
    }

    /** Those that a program has given. */
    OwnRows(Statement owner, Listing listing) {
      this.owner = owner;
      this.rows = listing.open(owner);
    }

    private void completeOwner() throws SQLException {
      boolean closedByApplication = rows != null;
      boolean ownerIsOpen = !owner.isClosed() && !owner.getConnection().isClosed();
      if (closedByApplication && ownerIsOpen && owner.isCloseOnCompletion()) {
        owner.close();
      }
    }

    @Override
    @Nullable ResultSet rows() {
      return kept ? null : rows;
    }

    @Override
    int count() {
      return InMemory.NO_COUNT;
    }

    @Override
    long largeCount() {
      return InMemory.NO_COUNT;
    }

    @Override
    boolean advance(int current, SqlWork<Boolean> move) throws SQLException {
      kept |= current == Statement.KEEP_CURRENT_RESULT;
      if (!kept || current == Statement.CLOSE_ALL_RESULTS) {
        release();
      }
      return false;
    }

    @Override
    ResultSet keys() {
      return Listing.EMPTY.open(owner);
    }

    @Override
    void discard() throws SQLException {
      release();
    }

    @Override
    void release() throws SQLException {
      ResultSet open = rows;
      rows = null;
      if (open != null) {
        open.close();
      }
    }
  }

  /** The results of several statements, each of which is closed when its turn has passed. */
  static final class OfScript extends Results {
    private final Statement owner;
    private final Deque<Statement> statements;
    private @Nullable ResultSet rows;

    OfScript(Statement owner, List<Statement> statements) throws SQLException {
      this.owner = owner;
      this.statements = new ArrayDeque<>(statements);
      this.rows = owned(statements.get(0).getResultSet());
    }

    private @Nullable ResultSet owned(@Nullable ResultSet result) {
      return result == null ? null : new ForwardingResultSet(result, owner);
    }

    @Override
    @Nullable ResultSet rows() {
      return rows;
    }

    @Override
    int count() throws SQLException {
      return statements.isEmpty() ? InMemory.NO_COUNT : statements.element().getUpdateCount();
    }

    @Override
    long largeCount() throws SQLException {
      return statements.isEmpty() ? InMemory.NO_COUNT : statements.element().getLargeUpdateCount();
    }

    @Override
    boolean advance(int current, SqlWork<Boolean> move) throws SQLException {
      if (!statements.isEmpty()) {
        statements.remove().close();
      }
      rows = statements.isEmpty() ? null : owned(statements.element().getResultSet());
      return rows != null;
    }

    @Override
    @Nullable ResultSet keys() throws SQLException {
      return statements.isEmpty()
          ? Listing.EMPTY.open(owner)
          : owned(statements.element().getGeneratedKeys());
    }

    @Override
    void discard() throws SQLException {
      release();
    }

    @Override
    void release() throws SQLException {
      rows = null;
      while (!statements.isEmpty()) {
        statements.remove().close();
      }
    }
  }

  /** The results of what ran elsewhere than on the backend's statement, or did not run. */
  static final class InMemory extends Results {
    static final int NO_COUNT = -1;

    private final Statement owner;
    private final Listing keys;
    private long count;

    InMemory(Statement owner, long count, Listing keys) {
      this.owner = owner;
      this.count = count;
      this.keys = keys;
    }

    @Override
    @Nullable ResultSet rows() {
      return null;
    }

    @Override
    int count() {
      return (int) Math.min(count, Integer.MAX_VALUE);
    }

    @Override
    long largeCount() {
      return count;
    }

    @Override
    boolean advance(int current, SqlWork<Boolean> move) {
      count = NO_COUNT;
      return false;
    }

    @Override
    ResultSet keys() {
      return keys.open(owner);
    }

    @Override
    void discard() {
      // Nothing is open.
    }
  }
}

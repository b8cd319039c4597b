package org.oorel.driver.session;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.store.CatalogStore;
import org.oorel.catalog.store.Lease;
import org.oorel.catalog.store.Snapshot;
import org.oorel.driver.error.SqlExceptions;
import org.oorel.rewriter.plan.SchemaChange;

/** One run of a change whose steps commit one by one, and so are undone one by one on failure. */
final class UndoableSteps {
  /** The catalog's tables, and the right to change them. */
  record LockedStore(CatalogStore store, Lease lease) {}

  private final Connection connection;
  private final Transactions transactions;
  private final CatalogFinder finder;
  private final @Nullable LockedStore locked;
  private final Catalog before;
  private final SchemaChange change;
  private final Deque<SqlAction> undoLog = new ArrayDeque<>();

  private Snapshot stored;
  private boolean switched;
  private boolean irreversible;

  /** {@code locked} is null only for a change that needs no catalog, in a database without one. */
  UndoableSteps(
      Connection connection,
      Transactions transactions,
      CatalogFinder finder,
      @Nullable LockedStore locked,
      Snapshot before,
      SchemaChange change) {
    this.connection = connection;
    this.transactions = transactions;
    this.finder = finder;
    this.locked = locked;
    this.before = before.catalog();
    this.change = change;
    this.stored = before;
  }

  /** What the catalog's tables hold now. */
  Snapshot stored() {
    return stored;
  }

  void run() throws SQLException {
    try {
      for (SchemaChange.Step step : change.steps()) {
        if (locked != null) {
          locked.lease().renew();
        }
        run(step);
      }
    } catch (SQLException e) {
      SQLException failure = SqlExceptions.translate(e, change.after());
      undo(failure);
      throw failure;
    } catch (RuntimeException failure) {
      undo(failure);
      throw failure;
    }
  }

  private void run(SchemaChange.Step step) throws SQLException {
    if (step instanceof SchemaChange.SwitchCatalog switchCatalog) {
      store(change.after(), switchCatalog.deletions());
      switched = true;
      irreversible = !switchCatalog.deletions().isEmpty();
      // Others may have seen the new ids, so they stay used.
      undoLog.push(() -> store(before.withNextId(change.after().nextId()), List.of()));
      return;
    }
    Queries.executeAll(connection, Steps.sqlOf(step));
    if (step instanceof SchemaChange.Ddl ddl) {
      String undo = ddl.undo();
      if (undo != null) {
        undoLog.push(() -> Queries.execute(connection, undo));
      } else if (switched) {
        // It has removed something that the old catalog describes.
        irreversible = true;
      }
    }
  }

  private void store(Catalog catalog, List<String> deletions) throws SQLException {
    CatalogStore store = Objects.requireNonNull(locked).store();
    stored =
        transactions.atomically(
            () -> {
              Queries.executeAll(connection, deletions);
              return finder.save(store, stored, catalog);
            });
  }

  /** Stops at a step that cannot be undone, since that step may rest on the ones before it. */
  private void undo(Exception failure) {
    if (irreversible) {
      failure.addSuppressed(
          new SQLException(
              "The new definitions are in effect nevertheless: the statement had already removed data."));
      return;
    }
    try {
      for (SqlAction undo : undoLog) {
        undo.run();
      }
    } catch (SQLException | RuntimeException e) {
      failure.addSuppressed(e);
    }
  }
}

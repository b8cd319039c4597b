package org.oorel.driver.session;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.store.CatalogStore;
import org.oorel.catalog.store.Lease;
import org.oorel.catalog.store.Snapshot;
import org.oorel.driver.error.SqlExceptions;
import org.oorel.rewriter.plan.Plan;
import org.oorel.rewriter.plan.SchemaChange;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * DDL on a backend where each step commits. A lease serialises it.
 *
 * @param exclusivity present if the backend loses concurrent writes when it alters a table
 */
record CommittingDdl(
    Connection connection,
    @Nullable Exclusivity exclusivity,
    DdlGate gate,
    Transactions transactions,
    CatalogFinder finder,
    EnvironmentTracker environment)
    implements DdlRunner {

  private static final Logger LOG = LoggerFactory.getLogger(CommittingDdl.class);

  /** Longer than a lease lasts, so that the lease of a process that has died is outwaited. */
  private static final long LEASE_WAIT_MILLIS = 60_000;

  private static final int CREATION_ATTEMPTS = 5;
  private static final long CREATION_PAUSE_MILLIS = 100;
  private static final String TRANSACTION_CONFLICT = "40";

  @Override
  public SchemaChange define(Plan.Define definition) throws SQLException {
    // A statement that is refused must neither commit the user's work nor create a catalog.
    SchemaChange rehearsal = workOut(definition);
    if (exclusivity != null && Steps.alterTable(rehearsal)) {
      exclusivity.requirePermission();
    }
    return transactions.afterCommitting(
        () -> {
          try (Cleanup endTurn = gate.takeTurn()) {
            CatalogStore store = finder.locate();
            if (store != null && !finder.read(store).isAbsent()) {
              return defineUnderLease(definition, store);
            }
            if (Steps.switchCatalog(rehearsal)) {
              return defineUnderLease(definition, createCatalog());
            }
            return apply(rehearsal, null);
          }
        });
  }

  @Override
  public void run(List<String> statements) throws SQLException {
    Queries.executeAll(connection, statements);
  }

  private SchemaChange workOut(Plan.Define definition) throws SQLException {
    environment.checkNow();
    return environment.consult(definition.change()).result();
  }

  /** No lock can precede the table that holds it, so another process may be doing the same. */
  private CatalogStore createCatalog() throws SQLException {
    for (int attempt = 1; ; attempt++) {
      try {
        return finder.create();
      } catch (SQLException e) {
        if (attempt == CREATION_ATTEMPTS) {
          throw e;
        }
        Waiting.pause(CREATION_PAUSE_MILLIS);
      }
    }
  }

  private SchemaChange defineUnderLease(Plan.Define definition, CatalogStore store)
      throws SQLException {
    Lease lease = store.newLease();
    if (!Waiting.until(() -> tryTake(lease), LEASE_WAIT_MILLIS)) {
      throw SqlExceptions.of(
          Waiting.LOCK_NOT_AVAILABLE,
          "Another process is running object-relational DDL. Try again when it has finished.");
    }
    try (Cleanup release = () -> release(lease)) {
      return apply(workOut(definition), new UndoableSteps.LockedStore(store, lease));
    }
  }

  private SchemaChange apply(SchemaChange change, UndoableSteps.@Nullable LockedStore store)
      throws SQLException {
    Snapshot before = environment.snapshot();
    UndoableSteps steps =
        new UndoableSteps(connection, transactions, finder, store, before, change);
    if (exclusivity != null && Steps.alterTable(change)) {
      exclusivity.run(before.catalog(), change.after(), steps::run);
    } else {
      steps.run();
    }
    environment.adopt(steps.stored());
    finder.restoreIfDropped(change.after());
    return change;
  }

  private static boolean tryTake(Lease lease) throws SQLException {
    try {
      return lease.tryTake();
    } catch (SQLException e) {
      // Above READ COMMITTED, losing the race is an error.
      if (Queries.hasState(e, TRANSACTION_CONFLICT)) {
        return false;
      }
      throw e;
    }
  }

  /** The statement's outcome stands either way: it may itself have dropped the lease's table. */
  private static void release(Lease lease) {
    try {
      lease.release();
    } catch (SQLException e) {
      LOG.debug("The DDL lease was not released, and is left to expire", e);
    }
  }
}

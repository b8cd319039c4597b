package org.oorel.driver.session;

import java.sql.SQLException;
import org.oorel.rewriter.plan.Plan;

/**
 * Spreads the news of what a connection's statements have changed. It does so twice: at once, and
 * again when the transaction commits the change or takes it back.
 */
final class ChangeNotices {
  private final Transactions transactions;
  private final EnvironmentTracker environment;

  private boolean catalogChanged;
  private boolean plainTablesChanged;
  private boolean searchPathChanged;

  ChangeNotices(Transactions transactions, EnvironmentTracker environment) {
    this.transactions = transactions;
    this.environment = environment;
  }

  /**
   * A statement that failed may still have done part of its work, or have ended the transaction.
   */
  void afterStatement(Planned planned, boolean succeeded) throws SQLException {
    transactions.noteStatement();
    if (planned.plan() instanceof Plan.Define) {
      catalogChanged();
    }
    switch (planned.effect()) {
      case NONE, SETTING -> {}
      case CHANGES_SCHEMA -> searchPathChanged();
      case DDL -> plainTablesChanged();
      case BEGIN -> {
        if (succeeded) {
          transactions.noteBegin();
        }
      }
      case COMMIT, ROLLBACK -> transactionEnded();
      case ROLLBACK_TO_SAVEPOINT -> transactionTurned();
      case ANYTHING -> catalogChanged();
    }
  }

  void catalogChanged() {
    catalogChanged = true;
    Epoch.CATALOGS.advance();
    plainTablesChanged();
  }

  void plainTablesChanged() {
    plainTablesChanged = true;
    Epoch.PLAIN_TABLES.advance();
  }

  void searchPathChanged() {
    searchPathChanged = true;
    environment.expireSearchPath();
  }

  /** The transaction has gone back to a savepoint, or has ended. */
  void transactionTurned() {
    environment.transactionTurned();
    if (catalogChanged) {
      Epoch.CATALOGS.advance();
    }
    if (plainTablesChanged) {
      Epoch.PLAIN_TABLES.advance();
    }
    if (searchPathChanged) {
      environment.expireSearchPath();
    }
  }

  /** An end was asked for. One that the driver refused has left the transaction open. */
  void transactionEnded() throws SQLException {
    transactionTurned();
    transactions.noteEnd();
    if (!transactions.isOpen()) {
      catalogChanged = false;
      plainTablesChanged = false;
      searchPathChanged = false;
    }
  }
}

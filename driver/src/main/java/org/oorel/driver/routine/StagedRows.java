package org.oorel.driver.routine;

import java.sql.SQLException;
import org.oorel.catalog.Catalog;
import org.oorel.driver.session.Cleanup;

/** What one run has put into the stage table. Closing it removes the rows. */
sealed interface StagedRows extends Cleanup permits TemporaryRows, BoundRows {
  /** Rows in a temporary table, or as parameters where the backend refuses one. */
  static StagedRows open(Machine machine, Catalog catalog, long run) throws SQLException {
    return TemporaryRows.tryCreateTable(machine, catalog)
        ? new TemporaryRows(machine, catalog, run)
        : new BoundRows(machine.session.backend(), run);
  }

  void add(StagedRow row) throws SQLException;

  /** The request in a form in which it sees all rows so far. */
  Request supplyTo(Request request) throws SQLException;
}

package org.oorel.driver.session;

import java.sql.SQLException;
import java.util.List;
import org.oorel.rewriter.plan.Plan;
import org.oorel.rewriter.plan.SchemaChange;

/** Runs DDL as nearly all-or-nothing as the backend allows. */
sealed interface DdlRunner permits TransactionalDdl, CommittingDdl {
  /** Works a change out under the DDL lock, applies it, and returns it. */
  SchemaChange define(Plan.Define definition) throws SQLException;

  /** Runs backend DDL that leaves the catalog as it is. */
  void run(List<String> statements) throws SQLException;
}

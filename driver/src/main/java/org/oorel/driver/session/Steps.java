package org.oorel.driver.session;

import java.util.List;
import org.oorel.rewriter.plan.SchemaChange;

/** What the steps of a {@link SchemaChange} amount to. */
final class Steps {
  private Steps() {}

  /** A step's backend statements, apart from those that store the catalog. */
  static List<String> sqlOf(SchemaChange.Step step) {
    if (step instanceof SchemaChange.Ddl ddl) {
      return List.of(ddl.sql());
    }
    if (step instanceof SchemaChange.Backfill backfill) {
      return List.of(backfill.sql());
    }
    return ((SchemaChange.SwitchCatalog) step).deletions();
  }

  static boolean switchCatalog(SchemaChange change) {
    return change.steps().stream().anyMatch(SchemaChange.SwitchCatalog.class::isInstance);
  }

  static boolean alterTable(SchemaChange change) {
    return change.steps().stream()
        .anyMatch(step -> step instanceof SchemaChange.Ddl ddl && ddl.altersTable());
  }
}

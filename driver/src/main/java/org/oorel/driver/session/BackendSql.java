package org.oorel.driver.session;

import java.util.ArrayList;
import java.util.List;
import org.oorel.rewriter.plan.Plan;
import org.oorel.rewriter.plan.Stage;

/** The queries and DML that a plan sends, as far as that is known before any routine has run. */
final class BackendSql {
  private BackendSql() {}

  static List<String> of(Plan plan) {
    if (plan instanceof Plan.Read read) {
      return List.of(read.command().sql());
    }
    if (plan instanceof Plan.Write write) {
      return List.of(write.command().sql());
    }
    List<String> statements = new ArrayList<>();
    if (plan instanceof Plan.Staged staged) {
      for (Stage stage : staged.stages()) {
        if (stage instanceof Stage.Lookup lookup) {
          statements.addAll(of(lookup.inputs()));
        } else if (stage instanceof Stage.Ranking ranking) {
          statements.addAll(of(ranking.inputs()));
        }
      }
      statements.addAll(of(staged.main()));
    }
    return statements;
  }
}

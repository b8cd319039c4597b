package org.oorel.driver.session;

import java.util.Map;
import org.oorel.catalog.Catalog;
import org.oorel.rewriter.plan.Effect;
import org.oorel.rewriter.plan.Plan;

/**
 * A statement with its plan, and the catalog in whose terms the plan is written.
 *
 * @param premises what {@link Session#refresh} needs to tell whether the plan still holds
 */
public record Planned(String sql, Plan plan, Effect effect, Catalog catalog, Premises premises) {
  /** All that a plan assumes. Only a session can look inside. */
  public static final class Premises {
    final PlanScope scope;
    final Map<Question<?>, Object> answers;

    Premises(PlanScope scope, Map<Question<?>, Object> answers) {
      this.scope = scope;
      this.answers = answers;
    }
  }
}

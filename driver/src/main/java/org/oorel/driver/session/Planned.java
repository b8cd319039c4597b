package org.oorel.driver.session;

import org.oorel.catalog.Catalog;
import org.oorel.rewriter.plan.Effect;
import org.oorel.rewriter.plan.Plan;

/** A statement with its plan, and the catalog in whose terms the plan is written. */
public record Planned(String sql, Plan plan, Effect effect, Catalog catalog) {}

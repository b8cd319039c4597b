package org.oorel.rewriter;

import org.oorel.rewriter.plan.Effect;
import org.oorel.rewriter.plan.Environment;
import org.oorel.rewriter.plan.Plan;
import org.oorel.refusal.Problem;
/** The rewriter's entry point. Every method may throw a {@link Refusal}. */
public final class Rewriter {
  private Rewriter() {}

  /** What a statement does to the connection. This reads no more than it must, and never fails. */
  public static Effect effectOf(String sql) {
    return Effect.NONE;
  }

  public static Plan plan(String sql, Environment environment) {
    return new Plan.PassThrough();
  }

  /** A query for the one object whose {@link ObjectIdentity} is its one parameter. */
  public static Plan.Read dereference(int rootTableId, Environment environment) {
    throw Problem.NOT_SUPPORTED.because("Not built yet.");
  }
}

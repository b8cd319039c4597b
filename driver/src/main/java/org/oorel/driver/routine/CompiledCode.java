package org.oorel.driver.routine;

import java.util.IdentityHashMap;
import org.oorel.rewriter.plan.Code;
import org.oorel.rewriter.plan.Program;

/** The closures for one plan, each made when an execution first needs it, and kept for the next. */
public final class CompiledCode {
  /** A compiled program, and its name for messages. */
  record Routine(String name, Computation body) {}

  private final IdentityHashMap<Program, Routine> routines = new IdentityHashMap<>(2);
  private final IdentityHashMap<Code, Computation> computations = new IdentityHashMap<>(2);

  synchronized Routine of(Program program) {
    return routines.computeIfAbsent(program, key -> new Routine(key.name(), Actions.of(key)));
  }

  synchronized Computation of(Code code) {
    return computations.computeIfAbsent(code, Computations::of);
  }
}

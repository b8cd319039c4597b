package org.oorel.driver.routine;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import org.oorel.catalog.Catalog;
import org.oorel.driver.session.Planned;
import org.oorel.driver.session.Session;
import org.oorel.driver.value.References;
import org.oorel.driver.value.RoutineValues;
import org.oorel.driver.value.UserTypes;
import org.oorel.rewriter.plan.Code;
import org.oorel.rewriter.plan.Plan;
import org.oorel.rewriter.plan.Program;

/**
 * The types and routines that a plan, and the plans inside it, refer to by id. It serves one
 * execution, and compiles what that reaches, once.
 */
final class Library {
  /** A compiled program, and its name for messages. */
  record Routine(String name, Computation body) {}

  private final RoutineValues values;
  private final Map<Integer, Program> programs;
  private final IdentityHashMap<Program, Routine> routines = new IdentityHashMap<>(4);
  private final IdentityHashMap<Code, Computation> computations = new IdentityHashMap<>(4);

  Library(Planned planned, Session session, References references) {
    this.values =
        new RoutineValues(new UserTypes(planned.catalog(), session.backend()), references);
    this.programs = programsOf(planned.plan());
  }

  private static Map<Integer, Program> programsOf(Plan plan) {
    if (plan instanceof Plan.Run run) {
      return run.routines();
    }
    return plan instanceof Plan.Staged staged ? staged.routines() : Map.of();
  }

  RoutineValues values() {
    return values;
  }

  Catalog catalog() {
    return values.catalog();
  }

  Routine routine(int id) {
    return compiled(Objects.requireNonNull(programs.get(id), () -> "The plan lacks routine " + id));
  }

  Routine compiled(Program program) {
    return routines.computeIfAbsent(program, key -> new Routine(key.name(), Actions.of(key)));
  }

  Computation compiled(Code code) {
    return computations.computeIfAbsent(code, Computations::of);
  }
}

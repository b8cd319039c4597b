package org.oorel.driver.routine;

import java.util.Map;
import java.util.Objects;
import org.oorel.catalog.Catalog;
import org.oorel.driver.routine.CompiledCode.Routine;
import org.oorel.driver.session.Planned;
import org.oorel.driver.session.Session;
import org.oorel.driver.value.References;
import org.oorel.driver.value.RoutineValues;
import org.oorel.driver.value.UserTypes;
import org.oorel.rewriter.plan.Code;
import org.oorel.rewriter.plan.Plan;
import org.oorel.rewriter.plan.Program;

/** The types and routines that a plan, and the plans inside it, refer to by id. */
final class Library {
  private final RoutineValues values;
  private final Map<Integer, Program> programs;
  private final CompiledCode code;

  Library(Planned planned, CompiledCode code, Session session, References references) {
    this.code = code;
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
    return code.of(program);
  }

  Computation compiled(Code expression) {
    return code.of(expression);
  }
}

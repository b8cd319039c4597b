package org.oorel.driver.routine;

import java.util.Collections;
import java.util.List;
import org.oorel.catalog.DataType;
import org.oorel.catalog.ScalarType;
import org.oorel.rewriter.plan.Command;
import org.oorel.rewriter.plan.Plan;

/** What can be asked of a plan, whether it is staged or not. */
public final class Plans {
  private Plans() {}

  /** Whether the driver runs the plan with backend statements of its own. */
  public static boolean isInterpreted(Plan plan) {
    return plan instanceof Plan.Run || plan instanceof Plan.Staged || plan instanceof Plan.Script;
  }

  /** The statement that a staged plan prepares for; any other plan itself. */
  public static Plan mainOf(Plan plan) {
    return plan instanceof Plan.Staged staged ? staged.main() : plan;
  }

  public static boolean givesRows(Plan plan) {
    return mainOf(plan) instanceof Plan.Read
        || (plan instanceof Plan.Run run && !run.returning().isEmpty())
        || (plan instanceof Plan.Script script && script.startsWithRows());
  }

  /** Whether the plan gives rows and is no DML. */
  public static boolean isQuery(Plan plan) {
    return mainOf(plan) instanceof Plan.Read read && !read.writes();
  }

  /** The types of the user's parameters. Of a statement that passes through, none are known. */
  public static List<DataType> parameterTypes(Plan plan) {
    if (plan instanceof Plan.Run run) {
      return run.parameterTypes();
    }
    if (plan instanceof Plan.Staged staged) {
      return staged.parameterTypes();
    }
    if (plan instanceof Plan.Script script) {
      return Collections.nCopies(
          script.parts().stream().mapToInt(Plan.Script.Part::parameterCount).sum(),
          ScalarType.UNKNOWN);
    }
    Command command = plan.command();
    return command == null ? List.of() : command.parameterTypes();
  }
}

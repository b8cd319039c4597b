package org.oorel.driver.routine;

import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oorel.driver.value.Coercion;
import org.oorel.rewriter.plan.Code;

/** The operations that the driver does itself, because all backends agree on their results. */
final class Operators {
  private Operators() {}

  static @Nullable Object apply(Code.Local local, Evaluator evaluator) throws SQLException {
    List<Code> operands = local.operands();
    return switch (local.operator()) {
      case AND -> until(false, operands, evaluator);
      case OR -> until(true, operands, evaluator);
      case NOT -> {
        Object value = evaluator.evaluate(operands.get(0));
        yield value == null ? null : Boolean.valueOf(!Coercion.toTruth(value));
      }
      case IS_NULL -> evaluator.evaluate(operands.get(0)) == null;
    };
  }

  private static @Nullable Boolean until(boolean decisive, List<Code> operands, Evaluator evaluator)
      throws SQLException {
    Boolean result = !decisive;
    for (Code operand : operands) {
      Object value = evaluator.evaluate(operand);
      if (value == null) {
        result = null;
      } else if (Coercion.toTruth(value) == decisive) {
        return decisive;
      }
    }
    return result;
  }
}

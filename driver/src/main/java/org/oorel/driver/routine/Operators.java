package org.oorel.driver.routine;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.ScalarType;
import org.oorel.driver.error.SqlExceptions;
import org.oorel.driver.value.Coercion;
import org.oorel.driver.value.Elements;
import org.oorel.driver.value.Fitting;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.plan.Code;
import org.oorel.rewriter.plan.Operator;

/** The operations that the driver does itself, because all backends agree on their results. */
final class Operators {
  /** Stops a loop that doubles a text long before the heap would. */
  private static final int MAX_TEXT_LENGTH = 1 << 26;

  /** Compares two values that are not null. */
  @FunctionalInterface
  private interface Equality {
    boolean holds(Object left, Object right) throws SQLException;
  }

  private Operators() {}

  static Computation of(Code.Local local) {
    if (SmallNumbers.knows(local)) {
      return new SmallNumbers(
          local, (left, right, frame) -> apply(local, Arrays.asList(left, right), frame));
    }
    Computation[] operands = Computations.all(local.operands());
    return switch (local.operator()) {
      case AND -> frame -> until(false, operands, frame);
      case OR -> frame -> until(true, operands, frame);
      case NOT ->
          frame -> {
            Object truth = operands[0].valueIn(frame);
            return truth == null ? null : Boolean.valueOf(!Coercion.toTruth(truth));
          };
      case IS_NULL -> frame -> operands[0].valueIn(frame) == null;
      case CAST ->
          frame -> {
            Object value = operands[0].valueIn(frame);
            return value == null
                ? null
                : fitted(new Arithmetic(frame.context).cast(value, local.type()), local);
          };
      case COALESCE -> frame -> fitted(firstPresent(operands, frame), local);
      default -> frame -> apply(local, Computation.valuesIn(frame, operands), frame);
    };
  }

  private static @Nullable Object fitted(@Nullable Object result, Code.Local local)
      throws SQLException {
    if (result instanceof Elements) {
      return result; // To SQL a collection is a text, so its CAST or COALESCE has that type.
    }
    // Only a CAST holds a value to the size of its type.
    return Fitting.fit(
        result,
        local.operator() == Operator.CAST ? local.type() : ScalarType.of(local.type().kind()));
  }

  private static @Nullable Object apply(
      Code.Local local, List<@Nullable Object> values, Frame frame) throws SQLException {
    Object result =
        switch (local.operator()) {
          case NUMBER_IN -> among(values, Operators::sameNumber);
          case TEXT_IN -> among(values, Operators::sameText);
          case NUMBER_NULLIF -> nullIf(values, Operators::sameNumber);
          case TEXT_NULLIF -> nullIf(values, Operators::sameText);
          case CONCATENATE -> concatenate(values);
          case JOIN -> values.contains(null) ? null : concatenate(values);
          default -> onNumbers(local.operator(), values, frame);
        };
    return fitted(result, local);
  }

  private static @Nullable Object onNumbers(
      Operator operator, List<@Nullable Object> values, Frame frame) throws SQLException {
    Object first = values.get(0);
    Object last = values.get(values.size() - 1);
    return first == null || last == null
        ? null
        : new Arithmetic(frame.context)
            .apply(operator, Coercion.toDecimal(first), Coercion.toDecimal(last));
  }

  private static @Nullable Boolean until(boolean decisive, Computation[] operands, Frame frame)
      throws SQLException {
    Boolean result = !decisive;
    for (Computation operand : operands) {
      Object value = operand.valueIn(frame);
      if (value == null) {
        result = null;
      } else if (Coercion.toTruth(value) == decisive) {
        return decisive;
      }
    }
    return result;
  }

  private static @Nullable Object firstPresent(Computation[] operands, Frame frame)
      throws SQLException {
    for (Computation operand : operands) {
      Object value = operand.valueIn(frame);
      if (value != null) {
        return value;
      }
    }
    return null;
  }

  private static @Nullable Boolean among(List<@Nullable Object> values, Equality equality)
      throws SQLException {
    Object sought = values.get(0);
    for (Object candidate : values.subList(1, values.size())) {
      if (sought != null && candidate != null && equality.holds(sought, candidate)) {
        return true;
      }
    }
    return values.contains(null) ? null : Boolean.FALSE;
  }

  private static @Nullable Object nullIf(List<@Nullable Object> values, Equality equality)
      throws SQLException {
    return Boolean.TRUE.equals(among(values, equality)) ? null : values.get(0);
  }

  private static boolean sameNumber(Object left, Object right) throws SQLException {
    return Coercion.toDecimal(left).compareTo(Coercion.toDecimal(right)) == 0;
  }

  private static boolean sameText(Object left, Object right) throws SQLException {
    return Coercion.toText(left).equals(Coercion.toText(right));
  }

  private static String concatenate(List<@Nullable Object> values) throws SQLException {
    StringBuilder whole = new StringBuilder();
    for (Object value : values) {
      String part = value == null ? "" : Coercion.toText(value);
      if (part.length() > MAX_TEXT_LENGTH - whole.length()) {
        throw SqlExceptions.of(
            Problem.TEXT_TOO_LONG.sqlState(),
            "A text in a routine may have at most " + MAX_TEXT_LENGTH + " characters.");
      }
      whole.append(part);
    }
    return whole.toString();
  }
}

package org.oorel.driver.routine;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oorel.driver.value.Coercion;

/** A compiled {@link Code}. It holds no variables, so calls of any depth share it. */
@FunctionalInterface
interface Computation {
  @Nullable Object valueIn(Frame frame) throws SQLException;

  /** Whether the value is true, and neither false nor null. */
  default boolean holdsIn(Frame frame) throws SQLException {
    Object value = valueIn(frame);
    return value != null && Coercion.toTruth(value);
  }

  /** The value as text, which is empty for null. */
  default String textIn(Frame frame) throws SQLException {
    Object value = valueIn(frame);
    return value == null ? "" : Coercion.toText(value);
  }

  static List<@Nullable Object> valuesIn(Frame frame, Computation[] computations)
      throws SQLException {
    @Nullable Object[] values = new Object[computations.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = computations[i].valueIn(frame);
    }
    return Arrays.asList(values);
  }
}

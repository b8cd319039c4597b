package org.oorel.rewriter.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.DataType;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.Slot;

/**
 * One backend statement.
 *
 * @param slots what to bind to each of its {@code ?}, in order
 * @param parameterTypes the type of each of the user's parameters, unknown where only the backend
 *     can tell
 * @param emptyTextIsNull whether an empty string, in an object too, is to be bound as NULL
 */
public record Command(
    String sql, List<ParameterSlot> slots, List<DataType> parameterTypes, boolean emptyTextIsNull) {
  /**
   * One {@code ?} of the backend statement.
   *
   * @param index the user's parameter, from 1
   * @param part for an object parameter, the value or type id to take from it; NULL is bound where
   *     the path meets a null object or one without that attribute. Null for any other parameter.
   * @param wholeRow whether the parameter is all of a row whose type has one attribute, so that a
   *     value which is no object of that type stands for the attribute
   */
  public record ParameterSlot(int index, @Nullable Slot part, ScalarType type, boolean wholeRow) {}
}

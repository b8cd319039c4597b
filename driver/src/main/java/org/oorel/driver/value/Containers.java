package org.oorel.driver.value;

import java.sql.Array;
import java.sql.SQLException;
import java.sql.Struct;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.oorel.driver.misuse.Misuse;

/**
 * The forms in which an application can give a collection: an {@link Array}, a list, a Java array.
 */
public final class Containers {
  private Containers() {}

  public static boolean isContainer(@Nullable Object value) {
    return value instanceof Array
        || value instanceof List
        || (value != null && value.getClass().isArray() && !(value instanceof byte[]));
  }

  /** A {@link CollectionValue} or a Java array that no later change, nor {@code free}, reaches. */
  public static @Nullable Object copyOf(Object container) throws SQLException {
    return copyOf(container, 0);
  }

  /** A copy of any value that stands {@code depth} levels inside another. */
  static @Nullable Object copyOf(@Nullable Object value, int depth) throws SQLException {
    if (value instanceof Struct struct) {
      return ObjectValue.copyOf(struct, depth);
    }
    if (value == null || value instanceof CollectionValue || !isContainer(value)) {
      return Streams.contentOf(Argument.copyOf(value));
    }
    if (depth > ObjectValue.MAX_DEPTH) {
      throw Misuse.TOO_DEEP.because(
          "The array contains itself, or is nested more than %s deep.", ObjectValue.MAX_DEPTH);
    }
    Object content = value instanceof Array array ? array.getArray() : value;
    List<@Nullable Object> copies = new ArrayList<>();
    for (Object element : elementsOf(content)) {
      copies.add(copyOf(element, depth + 1));
    }
    // A backend tells the type of an array of its own from the class.
    return content instanceof Object[] typed
            && copies.stream()
                .filter(Objects::nonNull)
                .allMatch(typed.getClass().getComponentType()::isInstance)
        ? copies.toArray(Arrays.copyOf(typed, 0))
        : copies.toArray();
  }

  static List<? extends @Nullable Object> elementsOf(Object container) throws SQLException {
    if (container instanceof CollectionValue collection) {
      return collection.elements();
    }
    if (container instanceof List<?> list) {
      return list;
    }
    Object array = container instanceof Array given ? given.getArray() : container;
    return IntStream.range(0, java.lang.reflect.Array.getLength(array))
        .mapToObj(i -> java.lang.reflect.Array.get(array, i))
        .toList();
  }
}

package org.oorel.driver.value;

import java.sql.Array;
import java.sql.SQLData;
import java.sql.SQLException;
import java.sql.Struct;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.oorel.driver.misuse.Misuse;
import org.oorel.driver.records.RecordClass;

/**
 * The forms in which an application can give a collection (an {@link Array}, a list, a Java array)
 * and an object (a {@link Struct}, an {@link SQLData}, a record).
 */
public final class Containers {
  private static final int MAX_DEPTH = 200;

  private Containers() {}

  public static boolean isObject(@Nullable Object value) {
    return value instanceof Struct || value instanceof SQLData || value instanceof Record;
  }

  /** The copy of a record that is nothing else to JDBC. Null for any other value. */
  public static @Nullable Object copyIfRecord(@Nullable Object value) throws SQLException {
    return value instanceof Record instance && RecordClass.of(instance.getClass()).isBare()
        ? RecordValue.copyOf(instance, 0)
        : null;
  }

  public static boolean isContainer(@Nullable Object value) {
    return value instanceof Array
        || value instanceof Collection
        || (value != null && value.getClass().isArray() && !(value instanceof byte[]));
  }

  /** A copy of an object or a collection that no later change, nor {@code free}, reaches. */
  public static @Nullable Object copyOf(Object container) throws SQLException {
    return copyOf(container, 0);
  }

  /** A copy of any value that stands {@code depth} levels inside another. */
  static @Nullable Object copyOf(@Nullable Object value, int depth) throws SQLException {
    if (AttributeValues.isPlain(value)
        || value instanceof ObjectValue
        || value instanceof RecordValue) {
      return value;
    }
    if (depth > MAX_DEPTH && (isObject(value) || isContainer(value))) {
      throw Misuse.TOO_DEEP.because(
          "The value contains itself, or is nested more than %s deep.", MAX_DEPTH);
    }
    if (value instanceof Struct struct) {
      return ObjectValue.copyOf(struct.getSQLTypeName(), struct.getAttributes(), depth);
    }
    if (value instanceof SQLData data) {
      return ObjectValue.copyOf(data.getSQLTypeName(), AttributeOutput.of(data), depth);
    }
    if (value instanceof Record instance) {
      return RecordValue.copyOf(instance, depth);
    }
    if (value == null || value instanceof CollectionValue || !isContainer(value)) {
      return Streams.contentOf(Argument.copyOf(value));
    }

    Object content = value instanceof Array array ? array.getArray() : value;
    List<@Nullable Object> copies = new ArrayList<>();
    for (Object element : elementsOf(content)) {
      copies.add(copyOf(element, depth + 1));
    }
    // A backend tells the type of an array of its own from the class.
    List<Object> present = copies.stream().filter(Objects::nonNull).toList();
    Class<?> elementClass =
        content instanceof Object[] typed
            ? typed.getClass().getComponentType()
            : present.stream().findFirst().<Class<?>>map(Object::getClass).orElse(Object.class);
    return toArray(
        copies, present.stream().allMatch(elementClass::isInstance) ? elementClass : Object.class);
  }

  static List<? extends @Nullable Object> elementsOf(Object container) throws SQLException {
    if (container instanceof CollectionValue collection) {
      return collection.elements();
    }
    if (container instanceof Collection<?> given) {
      return given instanceof List<?> list ? list : new ArrayList<>(given);
    }
    Object array = container instanceof Array given ? given.getArray() : container;
    return IntStream.range(0, java.lang.reflect.Array.getLength(array))
        .mapToObj(i -> java.lang.reflect.Array.get(array, i))
        .toList();
  }

  static Object toArray(List<@Nullable Object> elements, Class<?> componentType) {
    Object array = java.lang.reflect.Array.newInstance(componentType, elements.size());
    if (array instanceof Object[] objects) {
      return elements.toArray(objects);
    }
    for (int i = 0; i < elements.size(); i++) {
      java.lang.reflect.Array.set(array, i, elements.get(i));
    }
    return array;
  }
}

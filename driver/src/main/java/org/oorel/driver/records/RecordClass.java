package org.oorel.driver.records;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.SQLData;
import java.sql.SQLException;
import java.sql.Struct;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oorel.jdbc.annotation.SqlName;

/** A record class, looked into once. */
public final class RecordClass {
  private static final ClassValue<RecordClass> KNOWN =
      new ClassValue<>() {
        @Override
        protected RecordClass computeValue(Class<?> type) {
          return new RecordClass(type);
        }
      };

  private static final Object[] NO_ARGUMENTS = {};

  /** A component of a record. */
  record Component(RecordComponent declaration, JavaName name, JavaType type) {}

  private final Class<?> type;
  private final JavaName name;
  private final List<Component> components;
  private final Method[] accessors;
  private final boolean bare;
  private final Constructor<?> constructor;

  private RecordClass(Class<?> type) {
    List<RecordComponent> declared = List.of(type.getRecordComponents());
    this.type = type;
    this.name = JavaName.of(type.getSimpleName(), type.getAnnotation(SqlName.class));
    this.components =
        declared.stream()
            .map(
                part ->
                    new Component(
                        part,
                        JavaName.of(part.getName(), part.getAnnotation(SqlName.class)),
                        JavaType.of(part.getGenericType())))
            .toList();
    this.accessors =
        declared.stream().map(part -> opened(part.getAccessor())).toArray(Method[]::new);
    this.bare =
        Stream.of(Struct.class, SQLData.class, Blob.class, Clob.class)
            .noneMatch(form -> form.isAssignableFrom(type));
    try {
      this.constructor =
          opened(
              type.getDeclaredConstructor(
                  declared.stream().map(RecordComponent::getType).toArray(Class<?>[]::new)));
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException("Every record has a canonical constructor", e);
    }
  }

  public static RecordClass of(Class<?> type) {
    return KNOWN.get(type);
  }

  /** If a module forbids it, the first use says so. */
  private static <T extends AccessibleObject> T opened(T member) {
    member.trySetAccessible();
    return member;
  }

  /** Whether the class is nothing else to JDBC, so that its components are its value. */
  public boolean isBare() {
    return bare;
  }

  JavaName name() {
    return name;
  }

  List<Component> components() {
    return components;
  }

  public Object create(@Nullable Object[] values) throws SQLException {
    try {
      return constructor.newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw Reflection.failure(type, e);
    }
  }

  public @Nullable Object[] valuesOf(Record instance) throws SQLException {
    @Nullable Object[] values = new Object[accessors.length];
    try {
      for (int i = 0; i < values.length; i++) {
        values[i] = accessors[i].invoke(instance, NO_ARGUMENTS);
      }
    } catch (ReflectiveOperationException e) {
      throw Reflection.failure(type, e);
    }
    return values;
  }

  @Override
  public String toString() {
    return type.getSimpleName();
  }
}

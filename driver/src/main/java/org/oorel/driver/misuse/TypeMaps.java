package org.oorel.driver.misuse;

import java.sql.SQLException;
import java.sql.Struct;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oorel.driver.error.SqlExceptions;

/** Type maps, which oorel accepts only as long as they change nothing. */
public final class TypeMaps {
  private TypeMaps() {}

  /** Refuses a type map that asks for a class of the user's in place of this value. */
  public static void refuseCustomMapping(
      @Nullable Object value, @Nullable Map<String, Class<?>> typeMap) throws SQLException {
    if (value instanceof Struct object && typeMap != null) {
      String name = object.getSQLTypeName();
      String unqualified = name.substring(name.indexOf('.') + 1);
      if (typeMap.keySet().stream()
          .anyMatch(key -> name.equalsIgnoreCase(key) || unqualified.equalsIgnoreCase(key))) {
        throw SqlExceptions.notSupported(
            "Type maps are not supported. Read " + name + " as a java.sql.Struct.");
      }
    }
  }
}

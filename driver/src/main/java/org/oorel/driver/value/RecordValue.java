package org.oorel.driver.value;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.DataType;
import org.oorel.catalog.UserType;
import org.oorel.driver.records.RecordChoice;
import org.oorel.driver.records.RecordClass;
import org.oorel.driver.records.RecordMatch;

/** A copy of a record, whose SQL type is settled by the place that it is bound to. */
record RecordValue(Class<?> type, List<@Nullable Object> components) {
  static RecordValue copyOf(Record instance, int depth) throws SQLException {
    @Nullable Object[] copies = RecordClass.of(instance.getClass()).valuesOf(instance);
    for (int i = 0; i < copies.length; i++) {
      if (!AttributeValues.isPlain(copies[i])) {
        Object present =
            copies[i] instanceof Optional<?> optional ? optional.orElse(null) : copies[i];
        copies[i] = AttributeValues.keep(Containers.copyOf(present, depth + 1));
      }
    }
    return new RecordValue(instance.getClass(), Arrays.asList(copies));
  }

  ObjectValue toObject(UserTypes types, UserType declared) throws SQLException {
    RecordMatch match = RecordChoice.toWrite(type, types.catalog(), declared);
    match.requireComplete();
    @Nullable Object[] attributes = new Object[components.size()];
    for (int i = 0; i < attributes.length; i++) {
      RecordMatch.Pair pair = match.pairs().get(i);
      DataType sqlType = pair.attribute().type();
      Object value = components.get(i);
      try {
        boolean isScalar = !JdbcType.isObjectRelational(sqlType) && !(value instanceof ObjectValue);
        attributes[pair.index()] = isScalar ? Fitting.convert(value, sqlType) : value;
      } catch (SQLException e) {
        throw pair.blame(e);
      }
    }
    return new ObjectValue(
        types.jdbcName(match.type()), match.type().toString(), Arrays.asList(attributes));
  }

  @Override
  public String toString() {
    return type.getSimpleName() + components;
  }
}

package org.oorel.driver.value;

import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A result whose one collection has come as joined rows, and not as a text in its column. */
public interface JoinedElements {
  /** Those of the current row; null for a null collection, which {@code wasNull} then tells. */
  @Nullable List<@Nullable Object> elements() throws SQLException;
}

package org.oorel.driver.value;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Follows references on one connection. */
public interface References {
  /** The object as it is now; null if it is gone. */
  @Nullable Object dereference(Reference reference) throws SQLException;
}

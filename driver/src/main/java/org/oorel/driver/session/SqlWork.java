package org.oorel.driver.session;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Something done on a backend connection. */
@FunctionalInterface
public interface SqlWork<T extends @Nullable Object> {
  T run() throws SQLException;
}

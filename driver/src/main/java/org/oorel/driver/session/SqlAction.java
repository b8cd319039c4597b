package org.oorel.driver.session;

import java.sql.SQLException;

/** {@link SqlWork} without a result. */
@FunctionalInterface
interface SqlAction {
  void run() throws SQLException;

  default SqlWork<Boolean> asWork() {
    return () -> {
      run();
      return true;
    };
  }
}

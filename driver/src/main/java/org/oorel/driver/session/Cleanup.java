package org.oorel.driver.session;

import java.sql.SQLException;

/** A step for try-with-resources, so that its failure never hides an earlier one. */
@FunctionalInterface
public interface Cleanup extends AutoCloseable {
  Cleanup NONE = () -> {};

  @Override
  void close() throws SQLException;
}

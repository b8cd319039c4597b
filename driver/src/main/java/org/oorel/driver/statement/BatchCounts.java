package org.oorel.driver.statement;

import java.sql.BatchUpdateException;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** The update counts of a batch that reaches the backend in several pieces. */
final class BatchCounts {
  private final List<Long> counts = new ArrayList<>();

  /** Runs what has been added to the backend's batch, by the method that the application called. */
  static long[] execute(Statement backend, boolean large) throws SQLException {
    if (large) {
      return backend.executeLargeBatch();
    }
    int[] counts = backend.executeBatch();
    long[] widened = new long[counts.length];
    for (int i = 0; i < counts.length; i++) {
      widened[i] = counts[i];
    }
    return widened;
  }

  static int[] narrow(long[] counts) {
    int[] narrowed = new int[counts.length];
    for (int i = 0; i < counts.length; i++) {
      narrowed[i] = (int) Math.min(counts[i], Integer.MAX_VALUE);
    }
    return narrowed;
  }

  void add(long... more) {
    Arrays.stream(more).forEach(counts::add);
  }

  long[] toArray() {
    return counts.stream().mapToLong(Long::longValue).toArray();
  }

  /** The failure of the next piece as a failure of the whole batch. */
  BatchUpdateException failure(SQLException error) {
    if (error instanceof BatchUpdateException ofPiece) {
      if (counts.isEmpty()) {
        return ofPiece;
      }
      add(Objects.requireNonNullElse(ofPiece.getLargeUpdateCounts(), new long[0]));
    }
    BatchUpdateException failure =
        new BatchUpdateException(
            error.getMessage(), error.getSQLState(), error.getErrorCode(), toArray(), error);
    failure.setNextException(error);
    return failure;
  }
}

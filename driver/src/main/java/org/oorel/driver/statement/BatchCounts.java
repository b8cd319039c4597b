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
    return large
        ? backend.executeLargeBatch()
        : Arrays.stream(backend.executeBatch()).asLongStream().toArray();
  }

  static int[] narrow(long[] counts) {
    return Arrays.stream(counts)
        .mapToInt(count -> (int) Math.min(count, Integer.MAX_VALUE))
        .toArray();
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

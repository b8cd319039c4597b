package org.oorel.driver.routine;

import java.sql.SQLException;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.oorel.driver.value.Coercion;
import org.oorel.rewriter.backend.Identifiers;
import org.oorel.rewriter.backend.RaisedError;
import org.oorel.rewriter.plan.StageTable;

/**
 * A row of the {@link StageTable}.
 *
 * @param column the one of value, bytes and error that may be other than NULL
 * @param content what that column holds
 */
record StagedRow(int site, int part, String key, String column, @Nullable Object content) {
  static final List<String> KEY_COLUMNS =
      List.of(StageTable.RUN, StageTable.SITE, StageTable.PART, StageTable.KEY);
  static final List<String> CONTENT_COLUMNS =
      List.of(StageTable.VALUE, StageTable.BYTES, StageTable.ERROR);

  /** The row for a scalar or a {@link RaisedError}. */
  static StagedRow of(int site, int part, String key, @Nullable Object outcome)
      throws SQLException {
    if (outcome instanceof RaisedError error) {
      return new StagedRow(site, part, key, StageTable.ERROR, error.encode());
    }
    if (outcome instanceof byte[]) {
      return new StagedRow(site, part, key, StageTable.BYTES, outcome);
    }
    return new StagedRow(
        site, part, key, StageTable.VALUE, outcome == null ? null : Coercion.toText(outcome));
  }

  static String quoted(List<String> columns, Identifiers identifiers) {
    return columns.stream().map(identifiers::quoted).collect(Collectors.joining(", "));
  }

  @Nullable Object contentOf(String wanted) {
    return column.equals(wanted) ? content : null;
  }
}

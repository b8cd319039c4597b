package org.oorel.cli.output;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Prints what statements return. */
public final class ResultPrinter {
  private static final Set<Integer> NUMERIC_TYPES =
      Set.of(
          Types.TINYINT,
          Types.SMALLINT,
          Types.INTEGER,
          Types.BIGINT,
          Types.REAL,
          Types.FLOAT,
          Types.DOUBLE,
          Types.NUMERIC,
          Types.DECIMAL);
  private static final List<String> ROW_CHANGING_VERBS =
      List.of("INSERT", "UPDATE", "DELETE", "MERGE");

  private final PrintWriter out;

  public ResultPrinter(PrintWriter out) {
    this.out = out;
  }

  /** Prints a table and its row count. If reading fails midway, the rows so far are printed. */
  public void printRows(ResultSet rows) throws SQLException {
    List<Table.Column> columns = columns(rows.getMetaData());
    var table = new Table(out, columns);
    long count = 0;
    try {
      for (; rows.next(); count++) {
        table.add(values(rows, columns));
      }
    } finally {
      table.flush();
    }
    out.println("(" + rowCount(count) + ")");
    out.println();
  }

  /** JDBC reports 0 for DDL too, so the statement's verb decides whether that is worth saying. */
  public void printUpdateCount(String sql, int count) {
    boolean changesRows =
        ROW_CHANGING_VERBS.stream()
            .anyMatch(verb -> sql.regionMatches(true, 0, verb, 0, verb.length()));
    out.println(count > 0 || (count == 0 && changesRows) ? rowCount(count) + " affected" : "OK");
  }

  private static List<Table.Column> columns(ResultSetMetaData metadata) throws SQLException {
    List<Table.Column> columns = new ArrayList<>();
    for (int column = 1; column <= metadata.getColumnCount(); column++) {
      columns.add(
          new Table.Column(
              metadata.getColumnLabel(column),
              NUMERIC_TYPES.contains(metadata.getColumnType(column))));
    }
    return columns;
  }

  private static List<String> values(ResultSet rows, List<Table.Column> columns)
      throws SQLException {
    List<String> values = new ArrayList<>(columns.size());
    for (int index = 0; index < columns.size(); index++) {
      values.add(display(rows.getString(index + 1), columns.get(index).numeric()));
    }
    return values;
  }

  private static String display(@Nullable String value, boolean numeric) {
    if (value == null) {
      return "NULL";
    }
    boolean hasExponent = numeric && (value.contains("E") || value.contains("e"));
    try {
      return hasExponent ? new BigDecimal(value).stripTrailingZeros().toPlainString() : value;
    } catch (NumberFormatException currencyOrTheLike) {
      return value;
    }
  }

  private static String rowCount(long count) {
    return count == 1 ? "1 row" : count + " rows";
  }
}

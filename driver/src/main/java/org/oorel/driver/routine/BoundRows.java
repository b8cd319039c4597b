package org.oorel.driver.routine;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.DataType;
import org.oorel.catalog.ScalarType;
import org.oorel.driver.error.SqlExceptions;
import org.oorel.driver.value.Argument;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.backend.Administration.TemporaryTables;
import org.oorel.rewriter.backend.Backend;
import org.oorel.rewriter.backend.Identifiers;
import org.oorel.rewriter.lex.Lexer;
import org.oorel.rewriter.lex.Token;
import org.oorel.rewriter.plan.Command;
import org.oorel.rewriter.plan.StageTable;

/** Staged rows as parameters of a WITH that has the name of the stage table. */
final class BoundRows implements StagedRows {
  private static final int MAX_ROWS = 10_000;

  private final Identifiers identifiers;
  private final TemporaryTables types;
  private final long run;
  private final List<StagedRow> rows = new ArrayList<>();

  BoundRows(Backend backend, long run) {
    this.identifiers = backend.identifiers();
    this.types = TemporaryRows.temporaryTables(backend);
    this.run = run;
  }

  @Override
  public void add(StagedRow row) throws SQLException {
    if (rows.size() == MAX_ROWS) {
      throw SqlExceptions.of(
          Problem.TOO_LONG.sqlState(),
          ("Without a temporary table, as in a read-only transaction, a statement can use at most"
                  + " %s results of routines.")
              .formatted(MAX_ROWS));
    }
    rows.add(row);
  }

  @Override
  public Request supplyTo(Request request) {
    Command command = request.command();
    if (!command.sql().contains(identifiers.quoted(StageTable.NAME))) {
      return request;
    }
    List<@Nullable Argument> arguments = new ArrayList<>(request.arguments());
    List<Command.ParameterSlot> slots = new ArrayList<>();
    StringBuilder values = new StringBuilder();
    for (StagedRow row : rows) {
      values.append(", ").append(constructorOf(row));
      arguments.add(new Argument.Computed(row.key()));
      slots.add(new Command.ParameterSlot(arguments.size(), null, ScalarType.TEXT, false));
      arguments.add(new Argument.Computed(row.content()));
      slots.add(new Command.ParameterSlot(arguments.size(), null, ScalarType.UNKNOWN, false));
    }
    slots.addAll(command.slots());
    List<DataType> parameterTypes = new ArrayList<>(command.parameterTypes());
    parameterTypes.addAll(
        Collections.nCopies(arguments.size() - parameterTypes.size(), ScalarType.UNKNOWN));
    String sql = with(element(values), command.sql());
    return new Request(
        new Command(sql, slots, parameterTypes, command.emptyTextIsNull()),
        arguments,
        request.values());
  }

  /** The statement over a stage table that has no rows, and adds no parameters. */
  String emptyFor(String sql) {
    return with(element(""), sql);
  }

  /** A first row of NULLs, which matches nothing, gives the columns their types. */
  private String element(CharSequence moreRows) {
    String text = "CAST(NULL AS " + types.textType() + ")";
    return "%s (%s, %s) AS %s (VALUES (CAST(0 AS BIGINT), 0, 0, %s, %s, CAST(NULL AS %s), %s)%s)"
        .formatted(
            identifiers.quoted(StageTable.NAME),
            StagedRow.quoted(StagedRow.KEY_COLUMNS, identifiers),
            StagedRow.quoted(StagedRow.CONTENT_COLUMNS, identifiers),
            types.computedOnce(),
            text,
            text,
            types.bytesType(),
            text,
            moreRows);
  }

  /** Its two parameters are the key and the content. */
  private String constructorOf(StagedRow row) {
    StringJoiner columns = new StringJoiner(", ", "(", ")");
    columns.add(run + ", " + row.site() + ", " + row.part() + ", ?");
    for (String column : StagedRow.CONTENT_COLUMNS) {
      columns.add(column.equals(row.column()) ? "?" : "NULL");
    }
    return columns.toString();
  }

  /** The statement with one more WITH element, before any that it has. */
  private static String with(String element, String sql) {
    Lexer lexer = new Lexer(sql);
    Token first = lexer.next();
    if (!first.is("WITH")) {
      return "WITH " + element + " " + sql;
    }
    Token second = lexer.next();
    int start = second.is("RECURSIVE") ? second.end() : first.end();
    return sql.substring(0, start) + " " + element + "," + sql.substring(start);
  }

  @Override
  public void close() {
    rows.clear();
  }
}

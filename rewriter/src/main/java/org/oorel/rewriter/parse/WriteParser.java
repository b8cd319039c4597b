package org.oorel.rewriter.parse;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Name;
import org.oorel.rewriter.syntax.FromSyntax;
import org.oorel.rewriter.syntax.NamePath;
import org.oorel.rewriter.syntax.Node;
import org.oorel.rewriter.syntax.QuerySyntax;
import org.oorel.rewriter.syntax.StatementSyntax;

/** INSERT, UPDATE, DELETE and TRUNCATE. */
final class WriteParser {
  private final Cursor in;
  private final QueryParser queries;
  private final ExpressionParser expressions;
  private final FromParser from;

  WriteParser(Cursor in, QueryParser queries) {
    this.in = in;
    this.queries = queries;
    this.expressions = queries.expressions();
    this.from = queries.from();
  }

  StatementSyntax write() {
    StatementSyntax write = in.sees("INSERT") ? insert() : in.sees("UPDATE") ? update() : delete();
    return in.acceptAny("RETURNING", "RETURN")
        ? new StatementSyntax.Returning(write, in.commaSeparated(queries::item))
        : write;
  }

  private StatementSyntax insert() {
    in.expect("INSERT");
    in.refuse("INSERT ALL", "ALL");
    in.expect("INTO");
    FromSyntax table = from.target();
    List<Node> columns =
        in.sees("(") && !queries.seesQuery() ? in.inParentheses(this::column) : List.of();
    QuerySyntax source = in.accept("DEFAULT", "VALUES") ? null : queries.query();
    in.refuse("ON CONFLICT", "ON", "CONFLICT");
    in.refuse("ON DUPLICATE KEY", "ON", "DUPLICATE");
    return new StatementSyntax.Insert(table, columns, source);
  }

  private StatementSyntax update() {
    in.expect("UPDATE");
    FromSyntax table = from.target();
    in.expect("SET");
    List<StatementSyntax.Assignment> assignments = in.commaSeparated(this::assignment);
    List<FromSyntax> others = in.accept("FROM") ? from.list() : List.of();
    return new StatementSyntax.Update(table, assignments, others, where());
  }

  private StatementSyntax delete() {
    in.expect("DELETE");
    in.accept("FROM");
    FromSyntax table = from.target();
    List<FromSyntax> others = in.accept("USING") ? from.list() : List.of();
    return new StatementSyntax.Delete(table, others, where());
  }

  StatementSyntax truncate() {
    in.expect("TRUNCATE");
    in.accept("TABLE");
    FromSyntax.Named table = from.table();
    if (in.acceptAny("DROP", "REUSE")) {
      in.expect("STORAGE");
    }
    in.accept("CONTINUE", "IDENTITY");
    in.accept("RESTRICT");
    if (!in.atEnd()) {
      throw in.unsupported("TRUNCATE of several tables, or with RESTART IDENTITY or CASCADE");
    }
    return new StatementSyntax.Truncate(table);
  }

  private Node column() {
    NamePath path = in.path();
    Node column = new Node.Access(path.at(), null, path.names().get(0), null);
    for (Name name : path.names().subList(1, path.names().size())) {
      column = new Node.Access(path.at(), column, name, null);
    }
    return column;
  }

  private StatementSyntax.Assignment assignment() {
    Node target = expressions.primary();
    in.expect("=");
    return new StatementSyntax.Assignment(target, expressions.expression());
  }

  private @Nullable Node where() {
    in.refuse("WHERE CURRENT OF", "WHERE", "CURRENT", "OF");
    return in.accept("WHERE") ? expressions.expression() : null;
  }
}

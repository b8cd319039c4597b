package org.oorel.rewriter.print;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.ScalarType;
import org.oorel.rewriter.backend.Backend;
import org.oorel.rewriter.backend.Capability;
import org.oorel.rewriter.backend.Gap;
import org.oorel.rewriter.backend.Identifiers;
import org.oorel.rewriter.backend.Strictness;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Queries;
import org.oorel.rewriter.tree.Query;
import org.oorel.rewriter.tree.Relation;
import org.oorel.rewriter.tree.Trees;
import org.oorel.rewriter.tree.Write;

/** Prints queries and DML. One instance prints one statement. */
public final class SqlPrinter {
  private final Backend backend;
  private final Detours detours;
  private final Identifiers identifiers;
  private final boolean deltaTables;
  private final StringBuilder out = new StringBuilder();
  private final ExpressionPrinter expressions;
  private @Nullable Write changing;
  private @Nullable Write written;
  private boolean recursive;

  public SqlPrinter(Backend backend) {
    this.backend = backend;
    this.detours = new Detours(backend);
    this.identifiers = backend.identifiers();
    this.deltaTables = backend.has(Capability.DELTA_TABLES);
    this.expressions = new ExpressionPrinter(backend, out, query -> query(query, List.of()));
  }

  /** An expression without parameters, as it stands in DDL. */
  public static String constant(Expr expr, Backend backend) {
    SqlPrinter printer = new SqlPrinter(backend);
    printer.expressions.print(expr);
    return printer.text();
  }

  public String text() {
    return out.toString();
  }

  /** The text as a statement of its own, with what makes the backend strict about it. */
  public String statement() {
    Strictness strictness = backend.strictness();
    boolean failsByItself = written != null && !(written instanceof Write.Delete);
    if (failsByItself || expressions.mayWarn()) {
      return (failsByItself ? "" : strictness.watch()) + strictness.settings() + out;
    }
    return text();
  }

  /** The parameters, in the order of their {@code ?} in the text. */
  public List<Expr.Parameter> parameters() {
    return expressions.parameters();
  }

  /** Prints a query whose first columns get these names; an empty one gives none. */
  public SqlPrinter query(Query wanted, List<String> names) {
    Query query = detours.around(wanted);
    if (query instanceof Query.Select select) {
      select(select, names);
    } else if (query instanceof Query.SetOperation set) {
      setOperation(set, names);
    } else if (query instanceof Query.Values values) {
      if (backend.lacks(Gap.DERIVED_COLUMN_LISTS) && !names.isEmpty()) {
        return query(detours.named(values), names);
      }
      values(values.rows(), expressions::printResultColumn);
    } else {
      with((Query.With) query, names);
    }
    return this;
  }

  void values(List<List<Expr>> rows, Consumer<Expr> printer) {
    out.append("VALUES ");
    each(
        rows,
        row -> {
          out.append('(');
          each(row, printer);
          out.append(')');
        });
  }

  private void setOperation(Query.SetOperation set, List<String> names) {
    if (set.operator().endsWith("T ALL")) {
      detours.require(Gap.FULL_SET_OPERATIONS, set.operator());
    }
    if (set.left() instanceof Query.SetOperation left
        && left.operator().equals(set.operator())
        && left.tail().equals(Query.Tail.NONE)) {
      query(left, names);
    } else {
      operand(set.left(), names);
    }
    out.append(' ').append(set.operator()).append(' ');
    operand(set.right(), List.of());
    tail(set.tail());
  }

  private void operand(Query query, List<String> names) {
    boolean simple =
        query instanceof Query.Select select
            ? select.tail().equals(Query.Tail.NONE)
            : query instanceof Query.Values && names.isEmpty();
    if (backend.lacks(Gap.FULL_SET_OPERATIONS)
        || (recursive && backend.lacks(Gap.NESTED_RECURSION))) {
      query(simple ? query : Queries.wrap(query), names);
    } else {
      out.append('(');
      query(query, names);
      out.append(')');
    }
  }

  /** Prints DML within a query whose first table is a {@link Relation.Delta}. */
  public SqlPrinter returning(Write write, Query.Select rows) {
    if (deltaTables) {
      changing = write;
      return query(rows, List.of());
    }
    detours.require(Gap.RETURNING, "DML that gives rows");
    if (write instanceof Write.Update) {
      detours.require(Gap.UPDATE_RETURNING, "an UPDATE that gives rows");
    }
    written = write;
    new WritePrinter(this, out, expressions, backend).print(write, true);
    clause(" RETURNING ", rows.items(), expressions::print);
    return this;
  }

  public SqlPrinter write(Write write) {
    written = write;
    new WritePrinter(this, out, expressions, backend).print(write, false);
    return this;
  }

  private void with(Query.With with, List<String> names) {
    recursive |= with.recursive();
    out.append(with.recursive() ? "WITH RECURSIVE " : "WITH ");
    each(
        with.tables(),
        table -> {
          List<String> columns = derivedNames(table.query());
          out.append(identifiers.quoted(table.name())).append(nameList(columns)).append(" AS (");
          query(
              table.recursive() ? detours.recursive(table.query()) : detours.table(table.query()),
              columns);
          out.append(')');
        });
    out.append(' ');
    query(with.body(), names);
  }

  private void select(Query.Select select, List<String> names) {
    boolean bare = out.isEmpty() && backend.has(Capability.FAVOURS_BARE_COLUMNS) && isPlain(select);
    expressions.leaveOutQualifiers(bare);
    out.append(select.distinct() ? "SELECT DISTINCT " : "SELECT ");
    if (!select.distinctOn().isEmpty()) {
      clause("DISTINCT ON (", select.distinctOn(), this::key);
      out.append(") ");
    }
    each(
        IntStream.range(0, select.items().size()).boxed().toList(),
        i -> {
          Expr item = select.items().get(i);
          expressions.printResultColumn(item);
          if (i < names.size()
              && !names.get(i).isEmpty()
              && !(item instanceof Expr.Column column && column.name().equals(names.get(i)))) {
            out.append(" AS ").append(identifiers.quoted(names.get(i)));
          }
        });
    clause(" FROM ", select.from(), this::relation);
    out.append(select.from().isEmpty() ? backend.oneRow() : "");
    condition(" WHERE ", select.where());
    expressions.leaveOutQualifiers(false);
    clause(" GROUP BY ", select.groupBy(), this::key);
    condition(" HAVING ", select.having());
    tail(select.tail());
  }

  /**
   * Whether a query reads one table and needs no name for it. A key to group or sort by could be
   * taken for an alias if it were bare, and has to be spelled as in the select list.
   */
  private static boolean isPlain(Query.Select select) {
    return select.from().size() == 1
        && select.from().get(0) instanceof Relation.Stored
        && select.distinctOn().isEmpty()
        && select.groupBy().isEmpty()
        && select.having().equals(Expr.Literal.TRUE)
        && select.tail().order().stream().allMatch(sort -> sort.expr() == null)
        && Trees.freeRanges(select).isEmpty()
        && !Trees.any(
            select, node -> node instanceof Expr.Subquery || Trees.has(node, Expr.Nature.WINDOW));
  }

  /** A constant key must not be read as the position of a column. */
  private void key(Expr key) {
    expressions.printResultColumn(
        key instanceof Expr.Literal ? new Expr.Literal(null, ScalarType.INTEGER) : key);
  }

  private void tail(Query.Tail tail) {
    clause(
        " ORDER BY ",
        tail.order(),
        sort -> {
          Expr expr = sort.expr();
          if (expr == null) {
            out.append(sort.index() + 1);
          } else {
            key(expr);
          }
          out.append(sort.direction());
        });
    if (!backend.lacks(Gap.FETCH)) {
      count(" OFFSET ", tail.offset(), " ROWS");
      count(" FETCH FIRST ", tail.limit(), tail.withTies() ? " ROWS WITH TIES" : " ROWS ONLY");
    } else if (tail.cutsRows()) {
      if (tail.withTies()) {
        detours.require(Gap.FETCH, "WITH TIES");
      }
      count(" LIMIT ", Objects.requireNonNullElse(tail.limit(), Expr.Literal.of(-1)), "");
      count(" OFFSET ", tail.offset(), "");
    }
    out.append(tail.locking().isEmpty() ? "" : " " + tail.locking());
  }

  private void count(String before, @Nullable Expr count, String after) {
    if (count != null) {
      boolean simple = count instanceof Expr.Literal || count instanceof Expr.Parameter;
      out.append(before).append(simple ? "" : "(");
      expressions.print(count);
      out.append(simple ? "" : ")").append(after);
    }
  }

  void relation(Relation relation) {
    if (relation instanceof Relation.Join join) {
      join(join);
      return;
    }
    String columns = "";
    if (relation instanceof Relation.Stored stored) {
      out.append(stored.sqlName());
    } else if (relation instanceof Relation.Filtered filtered) {
      out.append("(SELECT * FROM ")
          .append(filtered.sqlName())
          .append(' ')
          .append(expressions.alias(filtered.range()));
      condition(" WHERE ", filtered.condition());
      out.append(')');
    } else if (relation instanceof Relation.Derived derived) {
      if (derived.lateral()) {
        detours.require(Gap.LATERAL, "LATERAL");
      }
      out.append(derived.lateral() ? "LATERAL (" : "(");
      query(detours.table(derived.query()), derivedNames(derived.query()));
      out.append(')');
      columns =
          namesItsColumns(derived.query()) || backend.lacks(Gap.DERIVED_COLUMN_LISTS)
              ? ""
              : nameList(derivedNames(derived.query()));
    } else if (relation instanceof Relation.Delta delta) {
      out.append(delta.old() ? "OLD TABLE (" : "FINAL TABLE (");
      write(Objects.requireNonNull(changing));
      out.append(')');
    } else if (relation instanceof Relation.TableFunction function) {
      expressions.print(function.call());
      columns = function.columnList();
    } else {
      out.append(identifiers.quoted(((Relation.Common) relation).name()));
    }
    out.append(' ').append(expressions.alias(relation.range())).append(columns);
  }

  private void join(Relation.Join join) {
    if (join.kind() == Relation.Kind.FULL) {
      detours.require(Gap.FULL_JOIN, "FULL JOIN");
    }
    relation(join.left());
    boolean cross = join.kind() == Relation.Kind.INNER && join.on().equals(Expr.Literal.TRUE);
    boolean nested = join.right() instanceof Relation.Join;
    out.append(cross ? " CROSS" : join.kind() == Relation.Kind.INNER ? "" : " " + join.kind())
        .append(nested ? " JOIN (" : " JOIN ");
    relation(join.right());
    out.append(nested ? ")" : "");
    if (!cross) {
      out.append(" ON ");
      expressions.print(join.on());
    }
  }

  private static boolean namesItsColumns(Query query) {
    if (query instanceof Query.SetOperation set) {
      return namesItsColumns(set.left());
    }
    return query instanceof Query.With with
        ? namesItsColumns(with.body())
        : query instanceof Query.Select;
  }

  private static List<String> derivedNames(Query query) {
    return IntStream.range(0, query.types().size()).mapToObj(Expr.Column::derivedName).toList();
  }

  String nameList(List<String> names) {
    return names.stream().map(identifiers::quoted).collect(Collectors.joining(", ", " (", ")"));
  }

  void condition(String keyword, Expr condition) {
    if (!condition.equals(Expr.Literal.TRUE)) {
      out.append(keyword);
      expressions.print(condition);
    }
  }

  <T> void clause(String keyword, List<T> elements, Consumer<T> printer) {
    out.append(elements.isEmpty() ? "" : keyword);
    each(elements, printer);
  }

  private <T> void each(List<T> elements, Consumer<T> printer) {
    for (int i = 0; i < elements.size(); i++) {
      out.append(i == 0 ? "" : ", ");
      printer.accept(elements.get(i));
    }
  }
}

package org.oorel.rewriter.bind;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Name;
import org.oorel.catalog.Table;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.lower.Lowering;
import org.oorel.rewriter.syntax.Node;
import org.oorel.rewriter.syntax.QuerySyntax;
import org.oorel.rewriter.syntax.StatementSyntax;
import org.oorel.rewriter.syntax.TriggerSyntax;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Exprs;
import org.oorel.rewriter.tree.ObjectExpr;
import org.oorel.rewriter.tree.Queries;
import org.oorel.rewriter.tree.Query;
import org.oorel.rewriter.tree.Write;

/** Binds the statements that change rows. */
public record WriteBinder(BindContext context) {
  /** DML, and what it returns for each row, as a select list over the changed table. */
  public record BoundWrite(Write write, @Nullable BoundQuery returning) {}

  public BoundWrite bind(StatementSyntax statement) {
    StatementSyntax syntax =
        statement instanceof StatementSyntax.Returning returning ? returning.write() : statement;
    WriteTarget target;
    Write write;
    if (syntax instanceof StatementSyntax.Insert insert) {
      InsertBinder binder = new InsertBinder(context, insert);
      target = binder.target();
      write = binder.bind();
    } else if (syntax instanceof StatementSyntax.Update update) {
      target = WriteTarget.bind(context, update.table(), TriggerSyntax.Event.UPDATE);
      write = update(target, update);
    } else {
      StatementSyntax.Delete delete = (StatementSyntax.Delete) syntax;
      target = WriteTarget.bind(context, delete.table(), TriggerSyntax.Event.DELETE);
      write = delete(target, delete);
    }
    if (!(statement instanceof StatementSyntax.Returning returning)) {
      return new BoundWrite(write, null);
    }
    QuerySyntax.Select list =
        new QuerySyntax.Select(
            0, false, List.of(), returning.items(), List.of(), null, List.of(), null);
    return new BoundWrite(
        write,
        new SelectBinder(context, context.variables(), list, target.source()).bind(List.of()));
  }

  private Write delete(WriteTarget target, StatementSyntax.Delete delete) {
    FromBinder.Source source =
        new FromBinder(context, context.variables()).bind(target.source(), delete.using());
    return new Write.Delete(rows(target, source, List.of(), delete.where()));
  }

  private Write update(WriteTarget target, StatementSyntax.Update update) {
    FromBinder.Source source =
        new FromBinder(context, context.variables()).bind(target.source(), update.from());
    ExpressionBinder places = new ExpressionBinder(context, target.source().scopeIn(Scope.EMPTY));
    ExpressionBinder expressions =
        new ExpressionBinder(context, source.scopeIn(context.variables()));
    List<Expr> targets = new ArrayList<>();
    List<Expr> values = new ArrayList<>();
    for (StatementSyntax.Assignment assignment : update.assignments()) {
      List<Node> names =
          assignment.target() instanceof Node.Row row ? row.fields() : List.of(assignment.target());
      List<Field> fields = names.stream().map(name -> place(places, name)).toList();
      for (int i = 0; i < names.size(); i++) {
        Expr place = target.assignable(fields.get(i), names.get(i).at());
        if (targets.stream().anyMatch(other -> contains(other, place) || contains(place, other))) {
          throw Problem.DUPLICATE_NAME.at(
              names.get(i).at(),
              "%s is set twice, itself or as part of an object.",
              fields.get(i).name());
        }
        targets.add(place);
      }
      values.addAll(
          BindContext.at(
              assignment.value().at(), () -> values(target, fields, assignment, expressions)));
    }
    IntStream.range(0, targets.size())
        .forEach(i -> new References(context).checkStorable(values.get(i), targets.get(i)));
    return new Write.Update(targets, rows(target, source, values, update.where()));
  }

  private static Field place(ExpressionBinder places, Node node) {
    if (node instanceof Node.Access access && access.arguments() == null) {
      return BindContext.at(node.at(), () -> new NameBinder(places).bind(access));
    }
    return new Field(Name.unquoted("The target"), places.bind(node), null);
  }

  private List<Expr> values(
      WriteTarget target,
      List<Field> fields,
      StatementSyntax.Assignment assignment,
      ExpressionBinder expressions) {
    Node value = assignment.value();
    boolean several = assignment.target() instanceof Node.Row;
    if (several && value instanceof Node.ScalarQuery subquery) {
      List<Expr> columns =
          Queries.scalarColumns(Lowering.numberRows(expressions.query(subquery.query())));
      checkWidth(fields, columns.size());
      return IntStream.range(0, fields.size())
          .mapToObj(
              i ->
                  context
                      .conversions()
                      .assign(columns.get(i), fields.get(i).value().type(), fields.get(i).name()))
          .toList();
    }
    List<Node> nodes = several && value instanceof Node.Row row ? row.fields() : List.of(value);
    checkWidth(fields, nodes.size());
    return IntStream.range(0, fields.size())
        .mapToObj(
            i ->
                nodes.get(i) instanceof Node.Default
                    ? defaultFor(target, fields.get(i).value())
                    : expressions.assigned(
                        nodes.get(i), fields.get(i).value().type(), fields.get(i).name()))
        .toList();
  }

  /** A row that is changed through a supertable takes the default of the table that holds it. */
  private Expr defaultFor(WriteTarget target, Expr place) {
    Expr own = target.defaultOf(context, place);
    if (!(place instanceof ObjectExpr.Get get) || !(get.subject() instanceof ObjectExpr.Row row)) {
      return own;
    }
    List<Expr.Branch> branches = new ArrayList<>();
    for (int id : context.catalog().withDescendants(row.table().id())) {
      Table subtable = context.catalog().table(id);
      if (id != row.table().id()) {
        Defaults.ofColumn(context, subtable, get.attribute())
            .filter(value -> !value.equals(own))
            .ifPresent(
                value ->
                    branches.add(
                        new Expr.Branch(
                            new ObjectExpr.IsOf(row, Set.of(subtable.typeId())), value)));
      }
    }
    return branches.isEmpty() ? own : new Expr.Case(null, branches, own, place.type());
  }

  private static void checkWidth(List<Field> fields, int given) {
    if (given != fields.size()) {
      throw Problem.WRONG_ARGUMENT_COUNT.because(
          "%s values are given for %s columns.", given, fields.size());
    }
  }

  private static boolean contains(Expr whole, Expr part) {
    return whole.equals(part)
        || (part instanceof ObjectExpr.Get get && contains(whole, get.subject()));
  }

  private Query.Select rows(
      WriteTarget target, FromBinder.Source source, List<Expr> values, @Nullable Node where) {
    Expr own = new ExpressionBinder(context, source.scopeIn(context.variables())).condition(where);
    if (OuterJoins.isMarked(own)) {
      throw OuterJoins.misplaced();
    }
    return Query.Select.of(
        values,
        source.relations(),
        Exprs.and(List.of(target.condition(), Exprs.and(source.conditions()), own)));
  }
}

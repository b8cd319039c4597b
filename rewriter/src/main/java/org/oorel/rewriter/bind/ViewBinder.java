package org.oorel.rewriter.bind;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.oorel.catalog.Attribute;
import org.oorel.catalog.Name;
import org.oorel.catalog.ObjectType;
import org.oorel.catalog.Table;
import org.oorel.catalog.View;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.backend.Identifiers;
import org.oorel.rewriter.parse.Parser;
import org.oorel.rewriter.plan.ResultColumn;
import org.oorel.rewriter.syntax.QuerySyntax;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.ObjectExpr;
import org.oorel.rewriter.tree.Queries;
import org.oorel.rewriter.tree.Query;
import org.oorel.rewriter.tree.Trees;

/** Binds the query of a view, where it is declared and wherever it is used. */
public final class ViewBinder {
  private ViewBinder() {}

  /** The query of a typed view has one column, the row, which an outer join can then make null. */
  public static BoundQuery bind(
      BindContext context, QuerySyntax syntax, List<Name> columnNames, int typeId) {
    BoundQuery query = new QueryBinder(context).bind(syntax);
    if (Trees.any(query.query(), Expr.Parameter.class::isInstance)) {
      throw Problem.INVALID_DEFINITION.at(syntax.at(), "A view can hold no parameter.");
    }
    List<Attribute> attributes =
        typeId == Table.NO_TYPE ? List.of() : context.catalog().attributesOf(typeId);
    int declared = typeId == Table.NO_TYPE ? columnNames.size() : attributes.size();
    if (declared != 0 && declared != query.outputs().size()) {
      throw Problem.WRONG_ARGUMENT_COUNT.at(
          syntax.at(),
          "The view has %s columns, but its query has %s.",
          declared,
          query.outputs().size());
    }
    if (typeId == Table.NO_TYPE) {
      return query.renamed(columnNames, syntax.at());
    }
    Query rows =
        BindContext.at(
            syntax.at(),
            () ->
                Queries.project(
                    query.query(),
                    row -> {
                      Map<Integer, Expr> values = new LinkedHashMap<>();
                      for (int i = 0; i < row.size(); i++) {
                        values.put(
                            attributes.get(i).id(),
                            context
                                .conversions()
                                .assign(
                                    row.get(i),
                                    attributes.get(i).type(),
                                    attributes.get(i).name()));
                      }
                      return List.of(new ObjectExpr.Construct(new ObjectType(typeId), values));
                    }));
    return new BoundQuery(
        rows, List.of(new BoundQuery.Output(Name.unquoted("OBJECT_VALUE"), true, null)));
  }

  /** The columns that a view shows. */
  public static List<Field> columns(BindContext context, View view) {
    return range(context, view, Ranges.ofQuery(expand(context, view), "")).fields();
  }

  static BoundQuery expand(BindContext context, View view) {
    return context.expand(
        view.query(),
        "the view " + view,
        own -> bind(own, Parser.viewBody(view.query()).query(), view.columnNames(), view.typeId()));
  }

  static Range range(BindContext context, View view, List<Field> columns) {
    Expr row = view.typeId() == Table.NO_TYPE ? null : columns.get(0).value();
    Identifiers identifiers = context.identifiers();
    List<Field> fields =
        (row == null ? columns : Ranges.ofObject(context.catalog(), row, view.typeId()))
            .stream()
                .map(
                    field ->
                        new Field(
                            field.name(),
                            field.value(),
                            new ResultColumn.Origin(
                                view.name().schema(),
                                identifiers.fold(view.name().name()),
                                identifiers.fold(field.name()))))
                .toList();
    return new Range(view.name().name(), view.name().schema(), fields, List.of(), row, null);
  }
}

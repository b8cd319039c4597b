package org.oorel.rewriter.bind;

import java.util.ArrayList;
import java.util.List;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.DataType;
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
    if (typeId == Table.NO_TYPE) {
      if (!columnNames.isEmpty() && columnNames.size() != query.outputs().size()) {
        throw Problem.WRONG_ARGUMENT_COUNT.at(
            syntax.at(),
            "The view has %s columns, but its query has %s.",
            columnNames.size(),
            query.outputs().size());
      }
      return query.renamed(columnNames, syntax.at());
    }
    ObjectType type = new ObjectType(typeId);
    List<DataType> types = query.query().types();
    boolean whole =
        types.size() == 1
            && types.get(0) instanceof ObjectType given
            && context.catalog().isWithin(given.typeId(), typeId);
    int attributes = context.catalog().attributesOf(typeId).size();
    if (!whole && attributes != types.size()) {
      throw Problem.WRONG_ARGUMENT_COUNT.at(
          syntax.at(), "The view has %s columns, but its query has %s.", attributes, types.size());
    }
    return BoundQuery.unnamed(
        BindContext.at(
            syntax.at(),
            () ->
                Queries.project(
                    query.query(),
                    row ->
                        List.of(
                            whole
                                ? new Expr.Retyped(row.get(0), type)
                                : context.conversions().construct(type, row)))));
  }

  /** The columns that a view shows. */
  public static List<Field> columns(BindContext context, View view) {
    return range(context, view, Ranges.ofQuery(expand(context, view, false), "")).fields();
  }

  /** A view's query, with those of its subviews unless {@code only}. */
  static BoundQuery expand(BindContext context, View view, boolean only) {
    BoundQuery query =
        context.expand(
            view.query(),
            "the view " + view,
            own ->
                bind(
                    own, Parser.viewBody(view.query()).query(), view.columnNames(), view.typeId()));
    for (int id : only ? List.<Integer>of() : context.catalog().childIds(view.id())) {
      Query below = expand(context, (View) context.catalog().find(id).orElseThrow(), false).query();
      query =
          query.with(
              new Query.SetOperation(
                  "UNION ALL", query.query(), below, query.query().types(), Query.Tail.NONE));
    }
    return query;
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
    return new Range(
        view.name().name(),
        view.name().schema(),
        fields,
        row == null ? List.of() : pseudoFields(context, view, row),
        row,
        null);
  }

  private static List<Field> pseudoFields(BindContext context, View view, Expr row) {
    Catalog catalog = context.catalog();
    List<Field> fields =
        new ArrayList<>(List.of(new Field(Name.unquoted("OBJECT_VALUE"), row, null)));
    View root = (View) catalog.find(catalog.withAncestors(view.id()).get(0)).orElseThrow();
    List<Expr> key =
        root.identifierIds().stream()
            .<Expr>map(id -> new ObjectExpr.Get(row, catalog.attribute(id)))
            .toList();
    if (!key.isEmpty()) {
      fields.add(new Field(References.OBJECT_ID, new References(context).make(view, key), null));
    }
    return fields;
  }
}

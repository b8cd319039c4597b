package org.oorel.rewriter.bind;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.oorel.catalog.Attribute;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.Name;
import org.oorel.catalog.ReferenceType;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.Table;
import org.oorel.rewriter.backend.Identifiers;
import org.oorel.rewriter.plan.PlainTables;
import org.oorel.rewriter.plan.ResultColumn;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.ObjectExpr;
import org.oorel.rewriter.tree.Queries;

/** The columns that each kind of relation offers. */
final class Ranges {
  private Ranges() {}

  static Range ofTable(BindContext context, Table table, String range) {
    Identifiers identifiers = context.identifiers();
    Function<Name, ResultColumn.Origin> origin =
        column ->
            new ResultColumn.Origin(
                table.name().schema(),
                identifiers.fold(table.name().name()),
                identifiers.fold(column));
    Expr row = new ObjectExpr.Row(range, table);
    List<Field> fields = new ArrayList<>();
    Name self = context.catalog().table(table.rootId()).selfReference();
    if (self != null) {
      fields.add(
          new Field(
              self,
              new ObjectExpr.Identity(range, table, new ReferenceType(table.typeId())),
              origin.apply(self)));
    }
    for (Attribute column : context.catalog().columnsOf(table)) {
      fields.add(
          new Field(column.name(), new ObjectExpr.Get(row, column), origin.apply(column.name())));
    }
    List<Field> pseudoFields =
        table.kind() != Table.Kind.OBJECT
            ? List.of()
            : List.of(
                new Field(Name.unquoted("OBJECT_VALUE"), row, null),
                new Field(
                    Name.unquoted("OBJECT_ID"),
                    new ObjectExpr.Identity(range, table, ScalarType.BIGINT),
                    null));
    return new Range(
        table.name().name(),
        table.name().schema(),
        fields,
        pseudoFields,
        table.hasType() ? row : null,
        null);
  }

  static Range ofPlain(BindContext context, PlainTables.PlainTable table, String range) {
    List<Field> fields =
        table.columns().stream()
            .map(
                column ->
                    new Field(
                        context.identifiers().unfold(column.name()),
                        new Expr.Column(range, column.name(), column.type()),
                        new ResultColumn.Origin(table.schema(), table.name(), column.name())))
            .toList();
    return new Range(
        context.identifiers().unfold(table.name()), table.schema(), fields, List.of(), null, null);
  }

  static List<Field> ofQuery(BoundQuery query, String range) {
    List<Expr> columns = Queries.columns(range, query.query().types());
    return IntStream.range(0, columns.size())
        .mapToObj(
            i ->
                new Field(
                    query.outputs().get(i).name(), columns.get(i), query.outputs().get(i).origin()))
        .toList();
  }

  /** The attributes of an object, as the columns of a typed view. */
  static List<Field> ofObject(Catalog catalog, Expr row, int typeId) {
    return catalog.attributesOf(typeId).stream()
        .map(attribute -> new Field(attribute.name(), new ObjectExpr.Get(row, attribute), null))
        .toList();
  }
}

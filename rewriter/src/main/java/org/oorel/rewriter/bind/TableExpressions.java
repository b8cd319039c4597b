package org.oorel.rewriter.bind;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.oorel.catalog.Name;
import org.oorel.catalog.ReferenceType;
import org.oorel.catalog.Slot;
import org.oorel.catalog.SqlText;
import org.oorel.catalog.Table;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.parse.Parser;
import org.oorel.rewriter.syntax.Node;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.ObjectExpr;
import org.oorel.rewriter.tree.RoutineExpr;
import org.oorel.rewriter.tree.Trees;

/** Binds what a table's constraints and indexes say about one of its rows, whose range is empty. */
public final class TableExpressions {
  private TableExpressions() {}

  /** The child table of the collection that a node names. */
  public static Optional<Table> childTable(BindContext context, Table table, Node node) {
    return StoredCollection.of(context.catalog(), binder(context, table).bind(node))
        .map(StoredCollection::child);
  }

  private static ExpressionBinder binder(BindContext context, Table table) {
    Range range = Ranges.ofTable(context, table, "");
    List<Field> fields = new ArrayList<>(range.fields());
    table
        .owner()
        .ifPresent(
            owner ->
                fields.add(
                    new Field(
                        Name.unquoted("NESTED_TABLE_ID"),
                        new ObjectExpr.Hidden("", table, Slot.OWNER),
                        null)));
    return new ExpressionBinder(context, new Scope(null, List.of(range), fields, List.of(), true));
  }

  public static Expr bind(BindContext context, Table table, Node node) {
    ExpressionBinder binder = binder(context, table);
    return withoutCalls(
        storable(
            binder.bind(node).type() instanceof ReferenceType
                ? Conversions.source(binder.bind(node))
                : binder.scalar(node, "A constraint or index"),
            node),
        node.at());
  }

  public static Expr bind(BindContext context, Table table, SqlText source) {
    return context.expand(
        source,
        "a constraint or index of " + table,
        own -> bind(own, table, Parser.expression(source)));
  }

  static Expr storable(Expr expr, Node node) {
    if (Trees.any(expr, part -> part instanceof Expr.Parameter || part instanceof Expr.Subquery)) {
      throw Problem.INVALID_DEFINITION.at(
          node.at(), "A default, constraint or index can hold no parameter and no subquery.");
    }
    return expr;
  }

  /** Checks an expression that the backend is to evaluate by itself. */
  public static Expr withoutCalls(Expr expr, int at) {
    if (Trees.any(expr, RoutineExpr::isCall)) {
      throw Problem.NOT_SUPPORTED.at(
          at,
          "The backend evaluates constraints, indexes and the defaults of scalar columns, so they cannot call a routine.");
    }
    return expr;
  }
}

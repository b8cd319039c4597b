package org.oorel.rewriter.program;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.oorel.catalog.Attribute;
import org.oorel.catalog.AttributePath;
import org.oorel.catalog.Behavior;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.DataType;
import org.oorel.catalog.HiddenNames;
import org.oorel.catalog.ObjectType;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.Slot;
import org.oorel.catalog.Table;
import org.oorel.catalog.layout.ChildTables;
import org.oorel.rewriter.backend.Identifiers;
import org.oorel.rewriter.plan.Condition;
import org.oorel.rewriter.plan.Step;
import org.oorel.rewriter.tree.Builtin;
import org.oorel.rewriter.tree.CollectionOperator;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Exprs;
import org.oorel.rewriter.tree.ObjectExpr;
import org.oorel.rewriter.tree.Query;
import org.oorel.rewriter.tree.Relation;
import org.oorel.rewriter.tree.RoutineExpr;
import org.oorel.rewriter.tree.Write;

/** Compiles the steps that store the collections of one row in their child tables. */
final class ElementWrites {
  private final Frame frame;
  private final Catalog catalog;

  /**
   * A collection in the row, and the variable for the number that its elements are stored under.
   */
  private record Stored(AttributePath path, Table child, Expr collection, Expr number) {}

  private final List<Stored> collections = new ArrayList<>();

  /** {@code written} says which of the table's collections the statement sets. */
  ElementWrites(Frame frame, Table table, RowVariables row, Predicate<AttributePath> written) {
    this.frame = frame;
    this.catalog = frame.context().catalog();
    for (AttributePath path : ChildTables.collectionsIn(catalog, table).keySet()) {
      if (written.test(path)) {
        collections.add(
            new Stored(
                path,
                catalog.childTable(table.rootId(), path).orElseThrow(),
                valueAt(row, path),
                frame.newVariable(ScalarType.BIGINT, true)));
      }
    }
  }

  private Expr valueAt(RowVariables row, AttributePath path) {
    Attribute attribute = catalog.attribute(path.last());
    Expr owner = path.steps().size() > 1 ? valueAt(row, path.parent()) : row.object();
    return owner == null
        ? row.column(attribute)
        : new ObjectExpr.Get(
            new ObjectExpr.Treat(owner, new ObjectType(catalog.ownerOf(attribute.id())), false),
            attribute);
  }

  /** What the row itself stores in place of its collections. */
  Map<Slot, Expr> numbers() {
    Map<Slot, Expr> numbers = new LinkedHashMap<>();
    collections.forEach(stored -> numbers.put(Slot.value(stored.path()), stored.number()));
    return numbers;
  }

  /** The steps round the one that writes the row. */
  List<Step> around(Step writeRow) {
    Identifiers identifiers = frame.context().environment().backend().identifiers();
    List<Step> steps = new ArrayList<>();
    for (Stored stored : collections) {
      String counter =
          identifiers.quoted(
              stored.child().name().schema(),
              identifiers.fold(HiddenNames.rowCounter(stored.child().id())));
      steps.add(
          frame.assign(
              stored.number(),
              Exprs.when(
                  Exprs.isNotNull(stored.collection()),
                  new Expr.Call(
                      Builtin.NEXT_VALUE, List.of(Expr.Literal.of(counter)), ScalarType.BIGINT))));
    }
    steps.add(writeRow);
    collections.forEach(
        stored -> steps.add(frame.when(Exprs.isNotNull(stored.number()), elements(stored))));
    return steps;
  }

  /** Deletes the elements of the row that a query of no columns finds. */
  List<Step> deleteOld(Query.Select row, Relation.Scan scan) {
    List<Step> steps = new ArrayList<>();
    for (Stored stored : collections) {
      Expr number =
          new Expr.Subquery(
              row.withItems(
                  List.of(
                      new ObjectExpr.Hidden(
                          scan.range(), scan.table(), Slot.value(stored.path())))),
              true,
              ScalarType.BIGINT);
      Relation.Scan child = scanOf(stored.child());
      Expr owned =
          Exprs.compare(
              new ObjectExpr.Hidden(child.range(), stored.child(), Slot.OWNER), "=", number);
      steps.add(
          new Step.Execute(
              frame
                  .codes()
                  .write(
                      new Write.Delete(Query.Select.of(List.of(), List.of(child), owned)), null)));
    }
    return steps;
  }

  private List<Step> elements(Stored stored) {
    DataType type = stored.collection().type();
    Table child = stored.child();
    Expr collection = frame.newVariable(type, true);
    Expr index = frame.newVariable(ScalarType.INTEGER, true);
    RowVariables element = RowVariables.of(frame, child, true);
    Expr row =
        child.hasType()
            ? element.variables().get(0)
            : new ObjectExpr.Construct(ObjectExpr.UNTYPED_ROW, element.columns());
    ElementWrites nested = new ElementWrites(frame, child, element, path -> true);
    Map<Slot, Expr> hidden = nested.numbers();
    hidden.put(Slot.OWNER, stored.number());
    int label = frame.newLabel();
    List<Step> round =
        new ArrayList<>(
            List.of(
                frame.when(Exprs.isNull(index), List.of(new Step.Leave(label))),
                frame.assign(
                    element.variables().get(0),
                    new RoutineExpr.OnCollection(
                        CollectionOperator.ELEMENT,
                        type,
                        List.of(collection, index),
                        catalog.elementOf(type)))));
    round.addAll(
        nested.around(
            new Step.Execute(
                frame.codes().write(Write.Insert.ofRow(scanOf(child), row, hidden), null))));
    round.add(
        frame.assign(
            index,
            new RoutineExpr.OnCollection(
                CollectionOperator.NEXT, type, List.of(collection, index), ScalarType.INTEGER)));
    List<Step> steps = new ArrayList<>(List.of(frame.assign(collection, stored.collection())));
    int limit = catalog.limitOf(type);
    if (limit != Behavior.Collection.NESTED_TABLE) {
      Expr count =
          new RoutineExpr.OnCollection(
              CollectionOperator.COUNT, type, List.of(collection), ScalarType.INTEGER);
      steps.add(
          frame.when(
              Exprs.compare(count, ">", Expr.Literal.of(limit)),
              List.of(
                  Frame.raise(
                      Condition.SUBSCRIPT_OUTSIDE_LIMIT,
                      catalog.describe(type) + " takes at most " + limit + " elements."))));
    }
    steps.add(
        frame.assign(
            index,
            new RoutineExpr.OnCollection(
                CollectionOperator.FIRST, type, List.of(collection), ScalarType.INTEGER)));
    steps.add(new Step.Loop(label, round));
    return steps;
  }

  private static Relation.Scan scanOf(Table child) {
    return new Relation.Scan("#child" + child.id(), child, false);
  }
}

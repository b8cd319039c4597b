package org.oorel.rewriter.program;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.oorel.catalog.AttributePath;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.CollectionType;
import org.oorel.catalog.DataType;
import org.oorel.catalog.ObjectType;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.Slot;
import org.oorel.catalog.Table;
import org.oorel.catalog.layout.ObjectShape;
import org.oorel.rewriter.backend.Backend;
import org.oorel.rewriter.backend.Capability;
import org.oorel.rewriter.bind.StoredCollection;
import org.oorel.rewriter.plan.ElementJoin;
import org.oorel.rewriter.plan.Plan;
import org.oorel.rewriter.plan.ResultColumn;
import org.oorel.rewriter.plan.ValueShape;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.ObjectExpr;
import org.oorel.rewriter.tree.Query;
import org.oorel.rewriter.tree.Relation;
import org.oorel.rewriter.tree.Trees;

/** Makes the {@link ElementJoin} for a query, if it can have one. */
record ElementJoins(Catalog catalog, Backend backend) {
  private static final String RANGE = "#joined";
  private static final int MOST_REPEATED_BYTES = 1024;

  /** {@code planner} plans a query with the user's outputs first. */
  Optional<ElementJoin> of(Query query, Function<Query, Plan.Read> planner) {
    List<DataType> types = query.types();
    int[] collections =
        IntStream.range(0, types.size())
            .filter(i -> types.get(i) instanceof CollectionType)
            .toArray();
    if (!backend.has(Capability.FAVOURS_JOINED_ELEMENTS)
        || collections.length != 1
        || !isNarrow(types)
        || !(query instanceof Query.Select select)
        || !HeldRows.onlyFilters(select)
        || !(select.from().get(0) instanceof Relation.Scan owner)) {
      return Optional.empty();
    }
    int index = collections[0];
    return StoredCollection.of(catalog, select.items().get(index))
        .filter(stored -> stored.number() instanceof ObjectExpr.Hidden)
        .filter(
            stored ->
                select.tail().order().stream()
                    .noneMatch(key -> key.expr() == null && key.index() == index))
        .flatMap(stored -> planned(joined(select, owner, index, stored), index, planner));
  }

  private Query.Select joined(
      Query.Select select, Relation.Scan owner, int index, StoredCollection stored) {
    Table child = stored.child();
    Expr row = new ObjectExpr.Row(RANGE, child);
    List<Expr> items = new ArrayList<>(select.items());
    items.set(index, stored.number());
    items.add(new ObjectExpr.Hidden(RANGE, child, Slot.POSITION));
    items.add(child.hasType() ? row : new ObjectExpr.Get(row, child.columns().get(0)));
    List<Query.SortKey> order = new ArrayList<>(select.tail().order());
    if (!backend.has(Capability.JOINS_ROW_BY_ROW)) {
      order.add(new Query.SortKey(stored.number(), -1, ""));
    }
    Relation join =
        new Relation.Join(
            Relation.Kind.LEFT, owner, new Relation.Scan(RANGE, child, false), stored.holds(RANGE));
    return select
        .withItems(items)
        .withSource(List.of(join), select.where())
        .withTail(select.tail().withOrder(order));
  }

  /**
   * The other columns come again with each element, which wide ones would make slower than a text.
   */
  private boolean isNarrow(List<DataType> types) {
    return new HeldRows(catalog)
            .bytesOf(types.stream().filter(type -> !(type instanceof CollectionType)).toList())
        <= MOST_REPEATED_BYTES;
  }

  private Optional<ElementJoin> planned(
      Query.Select joined, int index, Function<Query, Plan.Read> planner) {
    OptionalInt mostRows = new HeldRows(catalog).most(joined.types());
    DataType element = joined.types().get(joined.items().size() - 1);
    if (mostRows.isEmpty() || Trees.any(joined, ElementJoins::isComputed) || hasOwnForm(element)) {
      return Optional.empty();
    }
    Plan.Read read = planner.apply(joined);
    List<ResultColumn> columns = read.columns();
    return Optional.of(
        new ElementJoin(
            read.command(),
            ((ValueShape.Single) columns.get(index).shape()).position(),
            ((ValueShape.Single) columns.get(columns.size() - 2).shape()).position(),
            columns.get(columns.size() - 1),
            mostRows.getAsInt()));
  }

  /**
   * The backend may compute this again for each element. That takes time, and a function of its own
   * need not give the same value twice.
   */
  private static boolean isComputed(Expr node) {
    return Trees.canFail(node)
        || node instanceof Expr.Subquery
        || node.type() instanceof CollectionType;
  }

  /**
   * A type that only the backend knows comes as another class from a column than from a text, and a
   * time may come in another zone.
   */
  private boolean hasOwnForm(DataType element) {
    Collection<ScalarType> parts =
        element instanceof ObjectType object
            ? ObjectShape.ofValue(catalog, object.typeId()).slots(AttributePath.ROW).values()
            : List.of(ScalarType.storing(element));
    return parts.stream()
        .anyMatch(
            part ->
                part.family() == ScalarType.Family.OTHER
                    || part.kind() == ScalarType.Kind.TIMESTAMP_WITH_ZONE);
  }
}

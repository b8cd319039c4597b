package org.oorel.rewriter.bind;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.oorel.catalog.AttributePath;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.Slot;
import org.oorel.catalog.Table;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Exprs;
import org.oorel.rewriter.tree.ObjectExpr;
import org.oorel.rewriter.tree.Query;

/**
 * A collection that is read straight from its child table.
 *
 * @param number what its elements have as their owner; NULL for a null collection
 */
public record StoredCollection(Table child, Expr number) {
  public static Optional<StoredCollection> of(Catalog catalog, Expr collection) {
    return of(catalog, collection, List.of());
  }

  /** {@code attributes} lead from {@code expr} to the collection. */
  private static Optional<StoredCollection> of(
      Catalog catalog, Expr expr, List<Integer> attributes) {
    if (expr instanceof ObjectExpr.Row row) {
      AttributePath path = new AttributePath(attributes);
      return catalog
          .childTable(row.table().rootId(), path)
          .map(
              child ->
                  new StoredCollection(
                      child, new ObjectExpr.Hidden(row.range(), row.table(), Slot.value(path))));
    }
    if (expr instanceof ObjectExpr.Get get) {
      return of(
          catalog,
          get.subject(),
          Stream.concat(Stream.of(get.attribute().id()), attributes.stream()).toList());
    }
    if (expr instanceof Expr.Retyped retyped) {
      return of(catalog, retyped.operand(), attributes);
    }
    if (expr instanceof ObjectExpr.Treat treat && !treat.strict()) {
      Expr fits =
          new ObjectExpr.IsOf(
              treat.subject(), Set.copyOf(catalog.withDescendants(treat.type().typeId())));
      return of(catalog, treat.subject(), attributes)
          .map(inner -> new StoredCollection(inner.child, Exprs.when(fits, inner.number)));
    }
    if (expr instanceof Expr.Subquery subquery
        && subquery.query() instanceof Query.Select select
        && !select.distinct()
        && select.tail().order().stream().allMatch(key -> key.expr() != null)) {
      return of(catalog, select.items().get(0), attributes)
          .map(
              inner ->
                  new StoredCollection(
                      inner.child,
                      new Expr.Subquery(
                          select.withItems(List.of(inner.number)), true, ScalarType.BIGINT)));
    }
    return Optional.empty();
  }

  /** Whether the current row of the child table is one of this collection's elements. */
  public Expr holds(String childRange) {
    return Exprs.compare(new ObjectExpr.Hidden(childRange, child, Slot.OWNER), "=", number);
  }
}

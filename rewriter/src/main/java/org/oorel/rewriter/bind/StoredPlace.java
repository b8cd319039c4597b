package org.oorel.rewriter.bind;

import java.util.Optional;
import org.oorel.catalog.AttributePath;
import org.oorel.catalog.Table;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.ObjectExpr;
import org.oorel.rewriter.tree.Query;

/** A column of a managed table, or an attribute inside one, in the current row of a range. */
record StoredPlace(String range, Table table, AttributePath path) {
  /** Where an expression is stored, if it only reads one place, here or in a subquery. */
  static Optional<StoredPlace> of(Expr expr) {
    if (expr instanceof ObjectExpr.Row row) {
      return Optional.of(new StoredPlace(row.range(), row.table(), AttributePath.ROW));
    }
    if (expr instanceof Expr.Retyped retyped) {
      return of(retyped.operand());
    }
    if (expr instanceof Expr.Subquery subquery && subquery.query() instanceof Query.Select select) {
      return of(select.items().get(0));
    }
    if (!(expr instanceof ObjectExpr.Get get)) {
      return Optional.empty();
    }
    return of(get.subject())
        .map(
            place ->
                new StoredPlace(place.range, place.table, place.path.then(get.attribute().id())));
  }
}

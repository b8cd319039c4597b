package org.oorel.rewriter.lower;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.Table;
import org.oorel.catalog.layout.ObjectShape;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.ObjectExpr;
import org.oorel.rewriter.tree.Relation;

/** Which rows of a hierarchy's one backend table belong to a table. */
final class TypeTests {
  private TypeTests() {}

  /** Empty if all rows do. */
  static Optional<Expr> of(Relation relation, Catalog catalog) {
    if (!(relation instanceof Relation.Scan scan)
        || scan.table().kind() != Table.Kind.TYPED
        || (scan.table().isRoot() && !scan.only())) {
      return Optional.empty();
    }
    List<Integer> typeIds =
        scan.only() ? List.of(scan.table().typeId()) : ObjectShape.rowTypes(catalog, scan.table());
    return Optional.of(
        new ObjectExpr.IsOf(new ObjectExpr.Row(scan.range(), scan.table()), Set.copyOf(typeIds)));
  }
}

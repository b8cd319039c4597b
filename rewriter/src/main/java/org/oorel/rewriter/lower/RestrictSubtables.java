package org.oorel.rewriter.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.Storage;
import org.oorel.rewriter.backend.Backend;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Exprs;
import org.oorel.rewriter.tree.Query;
import org.oorel.rewriter.tree.Relation;
import org.oorel.rewriter.tree.Trees;

/**
 * {@code FROM sub s} becomes {@code FROM root s WHERE s is of sub's types}. The test goes to the ON
 * clause of the nearest join that may make up a row for {@code s}. No Scan survives this pass.
 */
final class RestrictSubtables {
  private final Catalog catalog;
  private final Backend backend;

  private RestrictSubtables(Catalog catalog, Backend backend) {
    this.catalog = catalog;
    this.backend = backend;
  }

  static Query lower(Query query, Catalog catalog, Backend backend) {
    RestrictSubtables pass = new RestrictSubtables(catalog, backend);
    return Trees.rewriteQueries(
        query, part -> part instanceof Query.Select select ? pass.restrict(select) : part);
  }

  private Query restrict(Query.Select select) {
    List<Expr> conditions = new ArrayList<>();
    List<Relation> from =
        select.from().stream().map(relation -> restrict(relation, conditions)).toList();
    conditions.add(select.where());
    return select.withSource(from, Exprs.and(conditions));
  }

  /** Adds a relation's tests to {@code tests}; with none to add to, it filters the table itself. */
  private Relation restrict(Relation relation, @Nullable List<Expr> tests) {
    if (relation instanceof Relation.Join join) {
      List<Expr> on = new ArrayList<>();
      Relation.Kind kind = join.kind();
      Relation left =
          restrict(
              join.left(),
              kind == Relation.Kind.FULL ? null : kind == Relation.Kind.LEFT ? tests : on);
      Relation right =
          restrict(
              join.right(),
              kind == Relation.Kind.FULL ? null : kind == Relation.Kind.RIGHT ? tests : on);
      on.add(join.on());
      return new Relation.Join(kind, left, right, Exprs.and(on));
    }
    if (!(relation instanceof Relation.Scan scan)) {
      return relation;
    }
    Storage storage = catalog.storage(scan.table());
    String sqlName = backend.identifiers().quoted(storage.schema(), storage.tableName());
    Optional<Expr> test = TypeTests.of(scan, catalog);
    if (test.isPresent()) {
      if (tests == null) {
        return new Relation.Filtered(scan.range(), sqlName, test.get());
      }
      tests.add(test.get());
    }
    return new Relation.Stored(scan.range(), sqlName);
  }
}

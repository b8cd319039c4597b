package org.oorel.rewriter.define;

import java.util.List;
import java.util.Set;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.Constraint;
import org.oorel.catalog.SchemaObject;
import org.oorel.catalog.Table;
import org.oorel.catalog.View;
import org.oorel.catalog.layout.ChildTables;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.bind.BindContext;
import org.oorel.rewriter.bind.WriteBinder;
import org.oorel.rewriter.lower.Lowering;
import org.oorel.rewriter.plan.Environment;
import org.oorel.rewriter.print.SqlPrinter;
import org.oorel.rewriter.syntax.FromSyntax;
import org.oorel.rewriter.syntax.StatementSyntax;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Query;
import org.oorel.rewriter.tree.Relation;
import org.oorel.rewriter.tree.Write;

/**
 * TRUNCATE. The backend can empty only a whole hierarchy; any less is a DELETE without triggers.
 */
public final class Truncation {
  private Truncation() {}

  public static String of(BindContext context, FromSyntax.Named name) {
    Environment environment = context.environment();
    SchemaObject found = context.resolver().findRelation(name.name()).orElse(null);
    if (found instanceof View) {
      throw Problem.WRONG_KIND_OF_OBJECT.at(
          name.name().at(), "%s is a view. Only a table can be truncated.", name.name());
    }
    Write delete =
        new WriteBinder(context).bind(new StatementSyntax.Delete(name, List.of(), null)).write();
    Write lowered =
        new Lowering(environment.catalog(), environment.backend()).write(delete).write();
    Query.Select rows = (Query.Select) lowered.rows();
    if (found instanceof Table table
        && (!rows.where().equals(Expr.Literal.TRUE)
            || isReferenced(environment.catalog(), table))) {
      BindContext.at(name.name().at(), () -> requireNoActions(environment, table));
      return new SqlPrinter(environment.backend()).write(lowered).text();
    }
    return "TRUNCATE TABLE " + ((Relation.Stored) lowered.table()).sqlName();
  }

  /**
   * Refuses to remove a subtable's rows by DELETE where a foreign key would then change the rows of
   * another table.
   */
  static Table requireNoActions(Environment environment, Table table) {
    Catalog catalog = environment.catalog();
    Set<Constraint.Action> passive =
        Set.of(Constraint.Action.NO_ACTION, Constraint.Action.RESTRICT);
    for (Table child : catalog.all(Table.class)) {
      for (Constraint constraint : child.constraints()) {
        if (constraint instanceof Constraint.ForeignKey key
            && key.target() instanceof Constraint.ManagedTarget target
            && !passive.contains(key.onDelete())
            && (catalog.isWithin(table.id(), target.tableId())
                || catalog.isWithin(target.tableId(), table.id()))
            && !catalog.isWithin(child.id(), table.id())) {
          throw Problem.DEPENDENTS_EXIST.because(
              "Removing the rows of %s would change rows of %s, by its foreign key. DELETE them if that is meant.",
              table, child);
        }
      }
    }
    return table;
  }

  /** A backend refuses to truncate a table that any foreign key refers to, even a hidden one. */
  private static boolean isReferenced(Catalog catalog, Table root) {
    return !ChildTables.collectionsIn(catalog, root).isEmpty();
  }
}

package org.oorel.rewriter.tree;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.oorel.catalog.Slot;

/** A statement that changes rows. */
public sealed interface Write {
  /** The rows to insert, or those to change. In the latter case the first relation is the table. */
  Query rows();

  /** The table that is changed. */
  default Relation table() {
    return ((Query.Select) rows()).from().get(0);
  }

  default Write withRows(Query changed) {
    if (this instanceof Insert insert) {
      return new Insert(insert.table(), insert.columns(), changed, insert.hidden());
    }
    return this instanceof Update update
        ? new Update(update.targets(), (Query.Select) changed)
        : new Delete((Query.Select) changed);
  }

  /**
   * INSERT. Into a managed table, there are no {@code columns}: the first column of {@code rows} is
   * the whole row, and any others go to the {@code hidden} slots.
   */
  record Insert(Relation table, List<String> columns, Query rows, List<Slot> hidden)
      implements Write {
    public Insert(Relation table, List<String> columns, Query rows) {
      this(table, columns, rows, List.of());
    }

    public static Insert ofRow(Relation.Scan table, Expr row, Map<Slot, Expr> hidden) {
      List<Expr> values = Stream.concat(Stream.of(row), hidden.values().stream()).toList();
      return new Insert(
          table,
          List.of(),
          new Query.Values(List.of(values), values.stream().map(Expr::type).toList()),
          List.copyOf(hidden.keySet()));
    }
  }

  /** UPDATE. Each item of {@code rows} is the new value of the target at the same index. */
  record Update(List<Expr> targets, Query.Select rows) implements Write {}

  /** DELETE. */
  record Delete(Query.Select rows) implements Write {}
}

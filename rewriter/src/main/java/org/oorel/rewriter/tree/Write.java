package org.oorel.rewriter.tree;

import java.util.List;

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
      return new Insert(insert.table(), insert.columns(), changed);
    }
    return this instanceof Update update
        ? new Update(update.targets(), (Query.Select) changed)
        : new Delete((Query.Select) changed);
  }

  /**
   * INSERT. Into a managed table, there are no {@code columns} and the one column of {@code rows}
   * is the whole row.
   */
  record Insert(Relation table, List<String> columns, Query rows) implements Write {}

  /** UPDATE. Each item of {@code rows} is the new value of the target at the same index. */
  record Update(List<Expr> targets, Query.Select rows) implements Write {}

  /** DELETE. */
  record Delete(Query.Select rows) implements Write {}
}

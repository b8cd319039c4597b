package org.oorel.rewriter.bind;

import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Name;
import org.oorel.rewriter.plan.ResultColumn;
import org.oorel.rewriter.tree.Expr;

/** A column that a name can mean. */
public record Field(Name name, Expr value, ResultColumn.@Nullable Origin origin) {
  Field renamed(Name newName) {
    return new Field(newName, value, origin);
  }
}

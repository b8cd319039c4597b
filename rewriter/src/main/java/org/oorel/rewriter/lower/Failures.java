package org.oorel.rewriter.lower;

import java.util.Collection;
import java.util.List;
import org.oorel.catalog.Attribute;
import org.oorel.catalog.ScalarType;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Exprs;
import org.oorel.rewriter.tree.Trees;

/** Errors that only the data can reveal, and that the backend therefore raises. */
final class Failures {
  private Failures() {}

  static Expr onNullObject(Expr typeId, Attribute attribute, Expr value) {
    if (typeId instanceof Expr.Literal && !Exprs.isNullLiteral(typeId)) {
      return value;
    }
    String message =
        "The attribute "
            + attribute.name()
            + " of a null object cannot be set. Assign a whole object first.";
    return Exprs.unlessFailing(
        Exprs.isNull(typeId),
        new Expr.Raise(Problem.NULL_INSTANCE.sqlState(), message, typeId),
        value);
  }

  /**
   * A value, unless {@code typeId} is of a subtype that another process has just added. A statement
   * planned without that subtype would lose its attributes, or leave them behind.
   */
  static Expr onNewerType(Expr typeId, Collection<Integer> known, Expr value) {
    if (!Trees.any(typeId, Expr.Column.class::isInstance)) {
      return value;
    }
    Expr failure =
        new Expr.Raise(
            Problem.STALE_CATALOG.sqlState(),
            "The statement met an object of a type that was added after it was planned. Run it again.",
            typeId);
    return new Expr.Case(
        null,
        List.of(new Expr.Branch(Exprs.not(Exprs.isAmong(typeId, known)), failure)),
        value,
        ScalarType.INTEGER);
  }
}

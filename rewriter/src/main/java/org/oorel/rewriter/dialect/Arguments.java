package org.oorel.rewriter.dialect;

import java.util.List;
import org.oorel.refusal.Problem;
import org.oorel.refusal.Refusal;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Exprs;
import org.oorel.rewriter.tree.Repetition;

/** The arguments of one call of a function. */
record Arguments(String function, List<Expr> all) {
  Expr get(int index) {
    return all.get(index);
  }

  boolean has(int index) {
    return index < all.size();
  }

  Expr getOr(int index, Expr otherwise) {
    return has(index) ? get(index) : otherwise;
  }

  boolean anyIsNull() {
    return all.stream().anyMatch(Exprs::isNullLiteral);
  }

  /** An argument, such as a mask, that decides what SQL the call becomes. */
  String constant(int index) {
    return Scalars.textConstant(get(index))
        .orElseThrow(() -> unsupported("unless argument " + (index + 1) + " is a text literal"));
  }

  /** A value that the rewritten call is about to use more than once. */
  Expr repeated(Expr value) {
    return Repetition.of(value, function);
  }

  Refusal unsupported(String when) {
    return Problem.NOT_SUPPORTED.because("%s is not supported %s.", function, when);
  }
}

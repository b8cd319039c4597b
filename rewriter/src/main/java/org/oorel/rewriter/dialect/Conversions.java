package org.oorel.rewriter.dialect;

import java.util.List;
import org.oorel.rewriter.tree.Expr;

/** How a dialect brings several values to one type. */
interface Conversions {
  /** See {@link ScalarRules#comparable}. */
  List<Expr> comparable(List<Expr> operands);

  /** Converts values so that any of them can be the result of one expression. */
  List<Expr> alternatives(List<Expr> values);
}

package org.oorel.rewriter.dialect;

import org.oorel.catalog.ScalarType;
import org.oorel.rewriter.tree.Builtin;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Expr.Literal;

/** Has the backend reshape a text value step by step, reading it only once. */
final class Patterns {
  private Patterns() {}

  /** See {@link Builtin#REPLACE_MATCH}. */
  static Expr replace(Expr text, String pattern, String replacement) {
    return Scalars.call(
        Builtin.REPLACE_MATCH, ScalarType.TEXT, text, Literal.of(pattern), Literal.of(replacement));
  }

  static Expr replaceText(Expr text, String sought, Expr replacement) {
    return Scalars.function("REPLACE", ScalarType.TEXT, text, Literal.of(sought), replacement);
  }

  /**
   * Puts a complaint before a text that does not match as a whole. The CAST that follows then
   * fails, however lenient the backend is, and its message quotes the complaint.
   */
  static Expr spoilUnless(Expr text, String pattern) {
    return replace(text, "^(?!(?:" + pattern + ")$)", "does not fit the format: ");
  }
}

package org.oorel.rewriter.dialect;

import java.util.List;
import java.util.Optional;
import org.oorel.catalog.ScalarType;
import org.oorel.rewriter.tree.Expr;

/**
 * What a dialect means by its scalar SQL. No operand is an object, a reference or of a distinct
 * type. A method may throw a {@code Refusal} without a position; the binder adds that.
 */
public interface ScalarRules {
  /**
   * The type with this name.
   *
   * @param words the name in upper case, such as {@code TIMESTAMP WITH TIME ZONE}, without sizes
   * @param sizes what stood in parentheses; {@code ScalarType.UNSET} for an asterisk
   * @return empty if only the backend knows the type, by the user's own spelling
   */
  Optional<ScalarType> type(String words, List<Integer> sizes);

  Expr textLiteral(String value);

  /** {@code DATE '2020-01-31'}, and the same for TIME and TIMESTAMP. */
  Expr datetimeLiteral(ScalarType.Kind kind, String value);

  /** One of {@code + - * / % ||}. */
  Expr arithmetic(Expr left, String operator, Expr right);

  /** A function or aggregate by its upper-case name; empty to leave it to the backend. */
  Optional<Expr> function(String name, List<Expr> arguments);

  /** A function that is written without parentheses, such as CURRENT_DATE; else empty. */
  Optional<Expr> niladic(String name);

  /** The type of what a backend function or aggregate returns; unknown unless it is certain. */
  ScalarType resultType(String name, List<Expr> arguments);

  /** An explicit CAST. */
  Expr cast(Expr value, ScalarType target);

  /** An operand of LIKE, or of anything else that wants text. */
  Expr asText(Expr value);

  /** Converts operands so that the first can be compared with each of the others. */
  List<Expr> comparable(List<Expr> operands);

  /** The type of a CASE, or of a column of a set operation, whose branches have these values. */
  ScalarType commonType(List<Expr> values);

  /**
   * Converts a value for a column or attribute. The result has the target's kind even where no
   * column receives it, as in a constructor in a select list, and text is never cut to fit.
   */
  Expr assign(Expr value, ScalarType target);

  /** Whether NULL sorts after all values unless the statement says otherwise. */
  boolean nullsSortHigh();

  boolean emptyTextIsNull();
}

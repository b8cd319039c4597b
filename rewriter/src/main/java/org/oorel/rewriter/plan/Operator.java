package org.oorel.rewriter.plan;

/**
 * What {@link Code.Local} can do. Each gives null for a null operand, unless it says otherwise.
 * Numbers are exact ones, and a result that is too large for its type is an error.
 */
public enum Operator {
  /** Three-valued, from the left, stopping at the first false. */
  AND,
  /** Three-valued, from the left, stopping at the first true. */
  OR,
  NOT,
  /** Never null. */
  IS_NULL,
  /** The first operand that is not null. No later one is evaluated. */
  COALESCE,

  /** Whether a number is among those that follow it, as IN has it. */
  NUMBER_IN,
  /** As {@link #NUMBER_IN}, for texts whose trailing spaces count. */
  TEXT_IN,
  /** A number, unless it equals a second one, which may be null. */
  NUMBER_NULLIF,
  /** As {@link #NUMBER_NULLIF}, for texts whose trailing spaces count. */
  TEXT_NULLIF,

  LESS,
  LESS_OR_EQUAL,
  GREATER,
  GREATER_OR_EQUAL,

  ADD,
  SUBTRACT,
  MULTIPLY,
  /** Oracle's division, to as many digits as the backend works out. */
  DIVIDE,
  /** The division of integers, which drops the fraction. */
  QUOTIENT,
  /** What {@link #QUOTIENT} leaves, also of numbers with fractions. */
  REMAINDER,
  NEGATE,
  ABS,
  FLOOR,
  CEILING,
  /** (number, decimal places), with halves going away from zero. */
  ROUND,
  /** (number, decimal places). */
  TRUNCATE,
  /** A number as another type of number, or an integer or a text as text of any length. */
  CAST,

  /** As {@code Builtin.SHORTEST_TEXT}. */
  SHORTEST_TEXT,
  /** Texts joined. */
  JOIN,
  /** Texts joined, with null read as empty text. Never null. */
  CONCATENATE
}

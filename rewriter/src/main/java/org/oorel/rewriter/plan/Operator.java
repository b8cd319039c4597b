package org.oorel.rewriter.plan;

/** What {@link Code.Local} can do. Each gives null for a null operand, unless it says otherwise. */
public enum Operator {
  /** Three-valued, from the left, stopping at the first false. */
  AND,
  /** Three-valued, from the left, stopping at the first true. */
  OR,
  NOT,
  /** Never null. */
  IS_NULL
}

package org.oorel.rewriter.tree;

/** Functions that backends spell differently. */
public enum Builtin {
  /** The next value of the sequence whose quoted, perhaps qualified name is the literal argument. */
  NEXT_VALUE,
  /** As {@link #NEXT_VALUE}, the value that this connection last took. */
  CURRENT_VALUE
}

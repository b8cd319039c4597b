package org.oorel.rewriter.syntax;

/** A name that a statement uses where a managed object could stand. */
public record Mention(Kind kind, ObjectName name) {
  /** What the name would have to be. */
  public enum Kind {
    TABLE,
    /** A type or a routine, which calls cannot tell apart. */
    TYPE,
    INDEX,
    TRIGGER
  }
}

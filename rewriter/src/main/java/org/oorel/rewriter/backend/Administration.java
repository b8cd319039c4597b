package org.oorel.rewriter.backend;

/** The SQL with which the driver looks after its catalog and asks about plain tables. */
public record Administration() {
  static final Administration STANDARD = new Administration();
  static final Administration H2 = new Administration();
  static final Administration POSTGRESQL = new Administration();
}

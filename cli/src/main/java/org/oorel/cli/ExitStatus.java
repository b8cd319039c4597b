package org.oorel.cli;

/** What the process returns. */
final class ExitStatus {
  static final int SUCCESS = 0;
  static final int STATEMENT_FAILED = 1;

  /** Bad arguments, an unreadable file, or no connection. */
  static final int CANNOT_RUN = 2;

  private ExitStatus() {}
}

package org.oorel.rewriter.plan;

import org.oorel.catalog.HiddenNames;

/**
 * The connection's temporary table of computed values. All names are exact, and the first four
 * columns are its key.
 */
public final class StageTable {
  public static final String NAME = HiddenNames.PREFIX + "stage";

  /** BIGINT: tells apart the statements of a connection that are in progress. */
  public static final String RUN = "run";

  /** INTEGER. */
  public static final String SITE = "site";

  /** INTEGER. */
  public static final String PART = "part";

  /** Text. */
  public static final String KEY = "key";

  /** Text from which a CAST gives the value back exactly. */
  public static final String VALUE = "value";

  /** In place of {@link #VALUE}, for binary values. */
  public static final String BYTES = "bytes";

  /** NULL, or the text of a {@code RaisedError}. */
  public static final String ERROR = "error";

  /**
   * The state with which a statement fails if it meets an input that was not staged, because rows
   * changed meanwhile. The driver stages again, a few times at most.
   */
  public static final String MISSING_STATE = "40R01";

  private StageTable() {}
}

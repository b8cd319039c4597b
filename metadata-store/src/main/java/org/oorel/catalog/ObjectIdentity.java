package org.oorel.catalog;

/**
 * Row identities. Each stored table counts within a range of its own, so that one BIGINT names both
 * a table and a row, and a reference can be compared, grouped and indexed like any number.
 */
public final class ObjectIdentity {
  private static final long ROWS_PER_TABLE = 1_000_000_000_000L;

  private ObjectIdentity() {}

  public static long first(int rootTableId) {
    return Math.multiplyExact(rootTableId, ROWS_PER_TABLE) + 1;
  }

  public static long last(int rootTableId) {
    return first(rootTableId) + ROWS_PER_TABLE - 2;
  }

  public static int rootTableId(long identity) {
    return Math.toIntExact(identity / ROWS_PER_TABLE);
  }
}

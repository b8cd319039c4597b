package org.oorel.catalog;

/**
 * Row identities. One is a text: the id of the root table or view, a {@code #}, and a number that
 * is never reused or else the row's key. So one scalar names both a table and a row, and a
 * reference can be compared, grouped and indexed whichever kind of identity it holds. Where the
 * type says how identities are made, they are the same in all tables, and no id precedes the mark.
 */
public final class ObjectIdentity {
  public static final char MARK = '#';

  private ObjectIdentity() {}

  /** What all identities in a table or view hierarchy start with. */
  public static String prefix(int rootId) {
    return rootId + String.valueOf(MARK);
  }
}

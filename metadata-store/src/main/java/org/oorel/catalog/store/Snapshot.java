package org.oorel.catalog.store;

import org.oorel.catalog.Catalog;

/** A catalog with its token. Tokens are random, so equal ones mean equal catalogs, anywhere. */
public record Snapshot(String token, Catalog catalog) {
  /** What a database without catalog tables has. */
  public static final Snapshot ABSENT = new Snapshot("", Catalog.EMPTY);

  public boolean isAbsent() {
    return token.isEmpty();
  }
}

package org.oorel.driver.session;

import org.oorel.catalog.Dialect;

/**
 * A connection's {@code oorel.*} settings.
 *
 * @param catalogCheckMillis how long DDL by another process may go unnoticed
 * @param inline whether simple routines become SQL expressions, rather than being interpreted
 */
public record Options(Dialect dialect, long catalogCheckMillis, boolean inline) {
  public static final Options DEFAULT = new Options(Dialect.NONE, 1000, true);
}

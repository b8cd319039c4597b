package org.oorel.driver.session;

import org.oorel.catalog.Dialect;

/**
 * A connection's {@code oorel.*} settings.
 *
 * @param catalogCheckMillis how long DDL by another process may go unnoticed
 */
public record Options(Dialect dialect, long catalogCheckMillis) {
  public static final Options DEFAULT = new Options(Dialect.NONE, 1000);
}

package org.oorel.driver.session;

import java.util.concurrent.atomic.AtomicLong;

/** A JVM-wide counter, by which one connection tells all others to look at the backend again. */
final class Epoch {
  /** Advances when some catalog may have changed. */
  static final Epoch CATALOGS = new Epoch();

  /** Advances when some plain table or schema may have changed. */
  static final Epoch PLAIN_TABLES = new Epoch();

  private final AtomicLong count = new AtomicLong();

  private Epoch() {}

  long current() {
    return count.get();
  }

  void advance() {
    count.incrementAndGet();
  }
}

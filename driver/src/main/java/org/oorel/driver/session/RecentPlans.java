package org.oorel.driver.session;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The statements that one session has run lately, in front of the shared {@link PlanCache}. Threads
 * may race here: the loser finds nothing, and asks that cache.
 */
final class RecentPlans {
  private static final int SLOTS = 256;

  /** Bounds the memory that each connection holds on to. */
  private static final int LONGEST_TEXT = 4096;

  private final @Nullable Planned[] slots = new Planned[SLOTS];

  /**
   * Those of the slots' texts, which spare a look at a plan that has left the processor's cache.
   */
  private final int[] hashes = new int[SLOTS];

  @Nullable Planned find(String sql) {
    int first = slotOf(sql);
    Planned planned = at(first, sql);
    return planned != null ? planned : at(first ^ 1, sql);
  }

  private @Nullable Planned at(int slot, String sql) {
    Planned planned = hashes[slot] == sql.hashCode() ? slots[slot] : null;
    return planned != null && planned.sql().equals(sql) ? planned : null;
  }

  /** A text has two slots, so that two statements in one loop do not keep ousting each other. */
  void add(Planned planned) {
    if (planned.sql().length() <= LONGEST_TEXT) {
      int first = slotOf(planned.sql());
      Planned ousted = slots[first];
      if (ousted != null && !ousted.sql().equals(planned.sql())) {
        slots[first ^ 1] = ousted;
        hashes[first ^ 1] = hashes[first];
      }
      slots[first] = planned;
      hashes[first] = planned.sql().hashCode();
    }
  }

  void clear() {
    Arrays.fill(slots, null);
  }

  private static int slotOf(String sql) {
    int hash = sql.hashCode();
    return (hash ^ (hash >>> 16)) & (SLOTS - 1);
  }
}

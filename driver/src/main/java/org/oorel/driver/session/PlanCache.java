package org.oorel.driver.session;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import org.jspecify.annotations.Nullable;
import org.oorel.rewriter.PlanTemplate;
import org.oorel.rewriter.Skeleton;
import org.oorel.rewriter.plan.Effect;
import org.oorel.rewriter.plan.Plan;

/** The plans of all connections, bounded both in number and in size. */
final class PlanCache {
  static final PlanCache SHARED = new PlanCache(10_000, 64 << 20);

  /** A plan's shapes and parameters grow roughly with its text. */
  private static final int BYTES_PER_CHARACTER = 4;

  /** An estimate, for the compiled routines that a plan carries along. */
  private static final int CHARACTERS_PER_ROUTINE = 1000;

  /** One huge statement must not push out hundreds of ordinary ones. */
  private static final int LARGEST_SHARE = 32;

  /** It leaves out the catalog, so that retired plans do not keep old catalogs alive. */
  record Entry(Plan plan, Planned.Premises premises, @Nullable PlanTemplate template) {}

  private record Key(String sql, boolean isSkeleton, PlanScope scope) {}

  private final Cache<Key, Entry> entries;
  private final long largestBytes;

  PlanCache(int maxEntries, int maxBytes) {
    // Counting each entry as no less than its even share bounds the number too.
    int evenShare = maxBytes / maxEntries;
    this.largestBytes = maxBytes / LARGEST_SHARE;
    this.entries =
        Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(maxBytes)
            .<Key, Entry>weigher(
                (key, entry) -> (int) Math.max(evenShare, bytes(key.sql(), entry.plan())))
            .build();
  }

  @Nullable Entry find(String sql, PlanScope scope) {
    return entries.getIfPresent(new Key(sql, false, scope));
  }

  @Nullable Entry find(Skeleton skeleton, PlanScope scope) {
    return entries.getIfPresent(new Key(skeleton.text(), true, scope));
  }

  void offer(Skeleton skeleton, PlanTemplate template, Planned.Premises premises) {
    if (bytes(skeleton.text(), template.sample()) <= largestBytes) {
      entries.put(
          new Key(skeleton.text(), true, premises.scope()),
          new Entry(template.sample(), premises, template));
    }
  }

  long size() {
    return entries.estimatedSize();
  }

  /** Keeps a plan, unless it is too large or is DDL, which is seldom repeated. */
  void offer(Planned planned) {
    Plan plan = planned.plan();
    boolean ddl =
        planned.effect() == Effect.DDL
            || plan instanceof Plan.Define
            || plan instanceof Plan.Translated;
    if (!ddl && bytes(planned.sql(), plan) <= largestBytes) {
      entries.put(
          new Key(planned.sql(), false, planned.premises().scope()),
          new Entry(plan, planned.premises(), null));
    }
  }

  private static long bytes(String sql, Plan plan) {
    long characters = sql.length() + BackendSql.of(plan).stream().mapToLong(String::length).sum();
    if (plan instanceof Plan.Read read && read.joined() != null) {
      characters += read.joined().command().sql().length();
    } else if (plan instanceof Plan.Staged staged) {
      characters += (long) staged.routines().size() * CHARACTERS_PER_ROUTINE;
    } else if (plan instanceof Plan.Run run) {
      characters += (run.routines().size() + 1L) * CHARACTERS_PER_ROUTINE;
    }
    return characters * BYTES_PER_CHARACTER;
  }
}

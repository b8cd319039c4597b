package org.oorel.driver.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.Dialect;
import org.oorel.rewriter.backend.Backends;
import org.oorel.rewriter.plan.Effect;
import org.oorel.rewriter.plan.Plan;

class PlanCacheTest {
  private static final PlanScope SCOPE =
      new PlanScope(
          "token", "any", Backends.postgresql().identifiers(), Dialect.NONE, true, List.of());

  private final PlanCache cache = new PlanCache(1000, 1_000_000);

  @Test
  void isBoundedInEntries() {
    assertThat(keptOf(3000, 10)).isEqualTo(1000);
  }

  @Test
  void isBoundedInBytes() {
    assertThat(keptOf(1000, 5000)).isEqualTo(50);
  }

  @Test
  void leavesOutHugeStatements() {
    assertThat(keptOf(1, 100_000)).isZero();
  }

  private long keptOf(int statements, int length) {
    List<String> texts =
        IntStream.range(0, statements).mapToObj(("%0" + length + "d")::formatted).toList();
    for (String sql : texts) {
      cache.offer(
          new Planned(
              sql,
              new Plan.PassThrough(),
              Effect.NONE,
              Catalog.EMPTY,
              new Planned.Premises(SCOPE, Map.of())));
    }
    return texts.stream().filter(sql -> cache.find(sql, SCOPE) != null).count();
  }
}

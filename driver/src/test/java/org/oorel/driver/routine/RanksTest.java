package org.oorel.driver.routine;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RanksTest {
  @Test
  void equalItemsShareARank() throws SQLException {
    int[] items = {30, 10, 30, 20};
    assertThat(Ranks.of(items.length, (left, right) -> Integer.compare(items[left], items[right])))
        .containsExactly(2, 0, 2, 1);
  }

  @Test
  void anInconsistentComparisonStillRanksEveryItem() throws SQLException {
    Random random = new Random(1);
    assertThat(Ranks.of(5000, (left, right) -> random.nextBoolean() ? 1 : -1))
        .hasSize(5000)
        .doesNotHaveDuplicates();
  }
}

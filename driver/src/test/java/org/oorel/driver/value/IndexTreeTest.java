package org.oorel.driver.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class IndexTreeTest {
  @Test
  void agreesWithASortedMap() {
    Random random = new Random(1);
    NavigableMap<Integer, Object> expected = new TreeMap<>();
    IndexTree tree = IndexTree.of(List.of());
    for (int step = 0; step < 5000; step++) {
      int index = random.nextInt(200) - 100;
      if (random.nextBoolean()) {
        expected.put(index, step);
        tree = tree.with(index, step);
      } else {
        expected.remove(index);
        tree = tree.without(index);
      }
      assertThat(tree.values()).isEqualTo(List.copyOf(expected.values()));
      assertThat(tree.size()).isEqualTo(expected.size());
      assertThat(tree.after(index)).isEqualTo(entry(expected.higherEntry(index)));
      assertThat(tree.before(index)).isEqualTo(entry(expected.lowerEntry(index)));
    }
  }

  @Test
  void staysShallowAndLeavesEarlierVersionsAlone() {
    IndexTree first = IndexTree.of(List.of("a", "b"));
    IndexTree tree = first;
    for (int index = 1; index <= 100_000; index++) {
      tree = tree.with(index, index);
    }
    assertThat(tree.height()).isLessThan(20);
    for (int index = 1; index <= 99_900; index++) {
      tree = tree.without(index);
    }
    assertThat(tree.height()).isLessThan(10);
    assertThat(first.values()).containsExactly("a", "b");
  }

  private static IndexTree.Entry entry(Map.Entry<Integer, Object> entry) {
    return entry == null ? null : new IndexTree.Entry(entry.getKey(), entry.getValue());
  }
}

package org.oorel.driver.routine;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Ranks items by a user's comparison. Unlike the JDK's sort, it tolerates an inconsistent one. */
final class Ranks {
  /** Compares the items at two indexes. */
  @FunctionalInterface
  interface Comparison {
    int compare(int left, int right) throws SQLException;
  }

  private Ranks() {}

  /** By index, each item's place in the order. Items that compare as equal share one. */
  static int[] of(int count, Comparison comparison) throws SQLException {
    int[] sorted = sort(IntStream.range(0, count).toArray(), comparison);
    int[] ranks = new int[count];
    for (int i = 1; i < count; i++) {
      boolean tied = comparison.compare(sorted[i - 1], sorted[i]) == 0;
      ranks[sorted[i]] = ranks[sorted[i - 1]] + (tied ? 0 : 1);
    }
    return ranks;
  }

  private static int[] sort(int[] items, Comparison comparison) throws SQLException {
    if (items.length < 2) {
      return items;
    }
    int[] left = sort(Arrays.copyOf(items, items.length / 2), comparison);
    int[] right = sort(Arrays.copyOfRange(items, left.length, items.length), comparison);
    int fromLeft = 0;
    int fromRight = 0;
    for (int i = 0; i < items.length; i++) {
      boolean takeLeft =
          fromRight == right.length
              || (fromLeft < left.length
                  && comparison.compare(left[fromLeft], right[fromRight]) <= 0);
      items[i] = takeLeft ? left[fromLeft++] : right[fromRight++];
    }
    return items;
  }
}

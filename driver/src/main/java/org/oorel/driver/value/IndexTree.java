package org.oorel.driver.value;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An immutable sorted map from indexes to values: an AVL tree, whose versions share their nodes.
 */
public final class IndexTree {

  /** A value at its index. */
  public record Entry(int index, @Nullable Object value) {}

  private record Node(
      @Nullable Node left, Entry entry, @Nullable Node right, int height, int size) {
    Node(@Nullable Node left, Entry entry, @Nullable Node right) {
      this(
          left,
          entry,
          right,
          Math.max(heightOf(left), heightOf(right)) + 1,
          sizeOf(left) + sizeOf(right) + 1);
    }
  }

  private final @Nullable Node root;

  private IndexTree(@Nullable Node root) {
    this.root = root;
  }

  /** The values at the indexes from 1 on. */
  static IndexTree of(List<@Nullable Object> values) {
    return new IndexTree(build(values, 0, values.size()));
  }

  public int size() {
    return sizeOf(root);
  }

  public @Nullable Entry find(int index) {
    Entry entry = after(index - 1L);
    return entry != null && entry.index() == index ? entry : null;
  }

  /** The entry with the lowest index above {@code index}. */
  public @Nullable Entry after(long index) {
    Entry nearest = null;
    Node node = root;
    while (node != null) {
      if (node.entry().index() > index) {
        nearest = node.entry();
        node = node.left();
      } else {
        node = node.right();
      }
    }
    return nearest;
  }

  /** The entry with the highest index below {@code index}. */
  public @Nullable Entry before(long index) {
    Entry nearest = null;
    Node node = root;
    while (node != null) {
      if (node.entry().index() < index) {
        nearest = node.entry();
        node = node.right();
      } else {
        node = node.left();
      }
    }
    return nearest;
  }

  IndexTree with(int index, @Nullable Object value) {
    return new IndexTree(put(root, new Entry(index, value)));
  }

  IndexTree without(int index) {
    return new IndexTree(remove(root, index));
  }

  List<@Nullable Object> values() {
    List<@Nullable Object> values = new ArrayList<>(size());
    collect(root, values);
    return values;
  }

  int height() {
    return heightOf(root);
  }

  private static @Nullable Node build(List<@Nullable Object> values, int from, int to) {
    if (from == to) {
      return null;
    }
    int middle = (from + to) >>> 1;
    return new Node(
        build(values, from, middle),
        new Entry(middle + 1, values.get(middle)),
        build(values, middle + 1, to));
  }

  private static void collect(@Nullable Node node, List<@Nullable Object> values) {
    if (node != null) {
      collect(node.left(), values);
      values.add(node.entry().value());
      collect(node.right(), values);
    }
  }

  private static Node put(@Nullable Node node, Entry entry) {
    if (node == null) {
      return new Node(null, entry, null);
    }
    if (entry.index() == node.entry().index()) {
      return new Node(node.left(), entry, node.right());
    }
    return entry.index() < node.entry().index()
        ? balanced(put(node.left(), entry), node.entry(), node.right())
        : balanced(node.left(), node.entry(), put(node.right(), entry));
  }

  private static @Nullable Node remove(@Nullable Node node, int index) {
    if (node == null) {
      return null;
    }
    if (index != node.entry().index()) {
      return index < node.entry().index()
          ? balanced(remove(node.left(), index), node.entry(), node.right())
          : balanced(node.left(), node.entry(), remove(node.right(), index));
    }
    Entry successor = new IndexTree(node.right()).after(index);
    return successor == null
        ? node.left()
        : balanced(node.left(), successor, remove(node.right(), successor.index()));
  }

  /** Joins two trees whose heights differ by two at most. */
  private static Node balanced(@Nullable Node left, Entry entry, @Nullable Node right) {
    if (left != null && left.height() > heightOf(right) + 1) {
      Node inner = left.right();
      return inner != null && inner.height() > heightOf(left.left())
          ? new Node(
              new Node(left.left(), left.entry(), inner.left()),
              inner.entry(),
              new Node(inner.right(), entry, right))
          : new Node(left.left(), left.entry(), new Node(inner, entry, right));
    }
    if (right != null && right.height() > heightOf(left) + 1) {
      Node inner = right.left();
      return inner != null && inner.height() > heightOf(right.right())
          ? new Node(
              new Node(left, entry, inner.left()),
              inner.entry(),
              new Node(inner.right(), right.entry(), right.right()))
          : new Node(new Node(left, entry, inner), right.entry(), right.right());
    }
    return new Node(left, entry, right);
  }

  private static int heightOf(@Nullable Node node) {
    return node == null ? 0 : node.height();
  }

  private static int sizeOf(@Nullable Node node) {
    return node == null ? 0 : node.size();
  }
}

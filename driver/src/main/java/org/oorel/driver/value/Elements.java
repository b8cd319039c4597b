package org.oorel.driver.value;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.CollectionType;
import org.oorel.catalog.DataType;
import org.oorel.catalog.LocalCollectionType;

/**
 * A collection as routines hold it. Changing one element takes logarithmic time.
 *
 * @param extent the highest index in use, counting the gaps that deleted elements leave
 */
public record Elements(DataType type, IndexTree byIndex, int extent) {
  public static Elements of(DataType type, List<@Nullable Object> values) {
    return new Elements(type, IndexTree.of(values), values.size());
  }

  public static boolean isCollection(DataType type) {
    return type instanceof CollectionType || type instanceof LocalCollectionType;
  }

  /** In the order of their indexes, with the gaps closed. */
  public List<@Nullable Object> values() {
    return byIndex.values();
  }

  public Elements with(int index, @Nullable Object value) {
    return new Elements(type, byIndex.with(index, value), Math.max(extent, index));
  }

  /** With a gap from {@code first} to {@code last}. */
  public Elements without(int first, int last) {
    IndexTree rest = byIndex;
    for (IndexTree.Entry entry = rest.after(first - 1L);
        entry != null && entry.index() <= last;
        entry = rest.after(entry.index())) {
      rest = rest.without(entry.index());
    }
    return new Elements(type, rest, extent);
  }

  /** Without the elements and gaps after {@code last}. */
  public Elements upTo(int last) {
    return new Elements(type, without(last + 1, extent).byIndex, last);
  }

  Elements as(DataType other) {
    return new Elements(other, byIndex, extent);
  }
}

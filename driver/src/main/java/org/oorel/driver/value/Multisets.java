package org.oorel.driver.value;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.DataType;
import org.oorel.catalog.ScalarType;

/** SQL's operators on the elements of collections, with NULL equal to NULL. */
public record Multisets(Catalog catalog, DataType elementType) {
  /** Unknown for a null value, or if only a null element could match. */
  public @Nullable Boolean isMember(@Nullable Object value, Elements collection)
      throws SQLException {
    if (value == null) {
      return null;
    }
    Map<Optional<Object>, Integer> counts = count(collection.values());
    if (counts.containsKey(keyOf(value, elementType))) {
      return true;
    }
    return counts.containsKey(Optional.empty()) ? null : Boolean.FALSE;
  }

  /** Unknown if they would be equal but have null elements. */
  public @Nullable Boolean areEqual(Elements left, Elements right) throws SQLException {
    Map<Optional<Object>, Integer> counts = count(left.values());
    if (!counts.equals(count(right.values()))) {
      return false;
    }
    return counts.containsKey(Optional.empty()) ? null : Boolean.TRUE;
  }

  public List<@Nullable Object> distinct(Elements collection) throws SQLException {
    Set<Optional<Object>> seen = new HashSet<>();
    List<@Nullable Object> kept = new ArrayList<>();
    for (Object element : collection.values()) {
      if (seen.add(keyOf(element, elementType))) {
        kept.add(element);
      }
    }
    return kept;
  }

  public List<@Nullable Object> intersectAll(Elements left, Elements right) throws SQLException {
    return pairOff(left, right, true);
  }

  public List<@Nullable Object> exceptAll(Elements left, Elements right) throws SQLException {
    return pairOff(left, right, false);
  }

  /** The elements on the left that find a partner on the right, or else those that find none. */
  private List<@Nullable Object> pairOff(Elements left, Elements right, boolean paired)
      throws SQLException {
    Map<Optional<Object>, Integer> partners = count(right.values());
    List<@Nullable Object> kept = new ArrayList<>();
    for (Object element : left.values()) {
      boolean found = partners.merge(keyOf(element, elementType), -1, Integer::sum) >= 0;
      if (found == paired) {
        kept.add(element);
      }
    }
    return kept;
  }

  private Map<Optional<Object>, Integer> count(List<@Nullable Object> elements)
      throws SQLException {
    Map<Optional<Object>, Integer> counts = new HashMap<>();
    for (Object element : elements) {
      counts.merge(keyOf(element, elementType), 1, Integer::sum);
    }
    return counts;
  }

  /** A stand-in that is equal for equal values, and empty for NULL. */
  private Optional<Object> keyOf(@Nullable Object value, DataType type) throws SQLException {
    if (value instanceof Instance object) {
      Map<Integer, Optional<Object>> attributes = new HashMap<>();
      for (int id : object.attributes().keySet()) {
        attributes.put(id, keyOf(object.get(id), catalog.attribute(id).type()));
      }
      return Optional.of(List.of(object.typeId(), attributes));
    }
    if (value instanceof Elements nested) {
      return Optional.of(
          new Multisets(catalog, catalog.elementOf(nested.type())).count(nested.values()));
    }
    return value == null
        ? Optional.empty()
        : Optional.ofNullable(
            AttributeValues.comparable(scalarKey(value, ScalarType.storing(type))));
  }

  private static @Nullable Object scalarKey(Object value, ScalarType type) throws SQLException {
    return switch (type.kind()) {
      case CHAR -> withoutPadding(Coercion.toText(value));
      case DATE -> Coercion.toTimestamp(value); // A timestamp equals a date only at midnight.
      default -> Fitting.convert(value, type);
    };
  }

  private static String withoutPadding(String text) {
    int end = text.length();
    while (end > 0 && text.charAt(end - 1) == ' ') {
      end--;
    }
    return text.substring(0, end);
  }
}

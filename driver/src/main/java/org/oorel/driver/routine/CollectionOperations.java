package org.oorel.driver.routine;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Behavior;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.DataType;
import org.oorel.catalog.LocalCollectionType;
import org.oorel.catalog.ScalarType;
import org.oorel.driver.error.SqlExceptions;
import org.oorel.driver.value.Elements;
import org.oorel.driver.value.Fitting;
import org.oorel.driver.value.IndexTree;
import org.oorel.driver.value.Multisets;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.plan.Condition;
import org.oorel.rewriter.tree.CollectionOperator;

/** Applies each {@link CollectionOperator} to the collections of one type. */
final class CollectionOperations {
  /** Stops a runaway loop long before the heap would. */
  private static final int MAX_ELEMENTS = 1 << 22;

  private final Catalog catalog;
  private final DataType type;
  private final DataType elementType;
  private final boolean associative;

  CollectionOperations(Catalog catalog, DataType type) {
    this.catalog = catalog;
    this.type = type;
    this.elementType = catalog.elementOf(type);
    this.associative = type instanceof LocalCollectionType local && local.associative();
  }

  @Nullable Object apply(CollectionOperator operator, List<@Nullable Object> operands)
      throws SQLException {
    return switch (operator) {
      case OF -> make(operands);
      case ELEMENT -> element(subject(operands), operands.get(1));
      case WITH_ELEMENT -> withElement(subject(operands), operands.get(1), operands.get(2));
      case COUNT -> subject(operands).byIndex().size();
      case FIRST -> indexOf(subject(operands).byIndex().after(Long.MIN_VALUE));
      case LAST -> indexOf(subject(operands).byIndex().before(Long.MAX_VALUE));
      case NEXT, PRIOR ->
          neighbour(subject(operands), whole(operands.get(1)), operator == CollectionOperator.NEXT);
      case EXISTS -> exists(operands.get(0), whole(operands.get(1)));
      case APPEND -> append(subject(operands), operands.get(1));
      case EXTEND -> extend(subject(operands), operands);
      case TRIM -> trim(subject(operands), howMany(operands.get(1)));
      case DELETE -> delete(subject(operands), operands);
      case MEMBER ->
          operands.get(1) == null
              ? null
              : multisets()
                  .isMember(operands.get(0), (Elements) Objects.requireNonNull(operands.get(1)));
      case CARDINALITY, SET, IS_SET, EQUAL, SUBMULTISET, UNION_ALL, INTERSECT_ALL, EXCEPT_ALL -> {
        Elements first = (Elements) operands.get(0);
        Elements last = (Elements) operands.get(operands.size() - 1);
        yield first == null || last == null ? null : onMultisets(operator, first, last);
      }
    };
  }

  private @Nullable Object onMultisets(CollectionOperator operator, Elements first, Elements last)
      throws SQLException {
    return switch (operator) {
      case CARDINALITY -> first.byIndex().size();
      case SET -> make(multisets().distinct(first));
      case IS_SET -> multisets().distinct(first).size() == first.byIndex().size();
      case EQUAL -> multisets().areEqual(first, last);
      case SUBMULTISET -> multisets().exceptAll(first, last).isEmpty();
      case UNION_ALL ->
          make(Stream.concat(first.values().stream(), last.values().stream()).toList());
      case INTERSECT_ALL -> make(multisets().intersectAll(first, last));
      case EXCEPT_ALL -> make(multisets().exceptAll(first, last));
      default -> throw new IllegalArgumentException("No multiset operator: " + operator);
    };
  }

  private Multisets multisets() {
    return new Multisets(catalog, elementType);
  }

  private Elements make(List<@Nullable Object> values) throws SQLException {
    requireRoomFor(values.size());
    List<@Nullable Object> fitted = new ArrayList<>(values.size());
    for (Object value : values) {
      fitted.add(Fitting.fit(value, elementType));
    }
    return Elements.of(type, fitted);
  }

  /** The collection whose method is called. */
  private Elements subject(List<@Nullable Object> operands) throws SQLException {
    if (operands.get(0) instanceof Elements collection) {
      return collection;
    }
    if (associative) {
      return make(List.of());
    }
    throw new Fault(Condition.COLLECTION_IS_NULL, "Reference to uninitialized collection.");
  }

  private @Nullable Object element(Elements collection, @Nullable Object subscript)
      throws SQLException {
    IndexTree.Entry entry = collection.byIndex().find(index(collection, subscript));
    if (entry == null) {
      throw new Fault(Condition.NO_DATA_FOUND, "no data found");
    }
    return entry.value();
  }

  private Elements withElement(
      Elements collection, @Nullable Object subscript, @Nullable Object value) throws SQLException {
    Elements changed =
        collection.with(index(collection, subscript), Fitting.fit(value, elementType));
    requireRoomFor(changed.byIndex().size());
    return changed;
  }

  private static @Nullable Integer neighbour(
      Elements collection, @Nullable Integer index, boolean next) {
    if (index == null) {
      return null;
    }
    return indexOf(next ? collection.byIndex().after(index) : collection.byIndex().before(index));
  }

  private static boolean exists(@Nullable Object subject, @Nullable Integer index) {
    return subject instanceof Elements collection
        && index != null
        && collection.byIndex().find(index) != null;
  }

  private Elements append(Elements collection, @Nullable Object value) throws SQLException {
    IndexTree.Entry last = collection.byIndex().before(Long.MAX_VALUE);
    int index = last == null ? 1 : Objects.requireNonNull(whole(last.index() + 1L));
    requireRoomFor(collection.byIndex().size() + 1L);
    return collection.with(index, Fitting.fit(value, elementType));
  }

  private Elements extend(Elements collection, List<@Nullable Object> operands)
      throws SQLException {
    int count = howMany(operands.get(1));
    Object filler = operands.size() > 2 ? element(collection, operands.get(2)) : null;
    requireRoomFor((long) collection.extent() + count);
    Elements longer = collection;
    for (int i = 0; i < count; i++) {
      longer = longer.with(longer.extent() + 1, filler);
    }
    return longer;
  }

  private static Elements trim(Elements collection, int count) throws Fault {
    if (count > collection.extent()) {
      throw beyondCount();
    }
    return collection.upTo(collection.extent() - count);
  }

  private Elements delete(Elements collection, List<@Nullable Object> operands)
      throws SQLException {
    if (operands.size() == 1) {
      return make(List.of());
    }
    Integer first = whole(operands.get(1));
    Integer last = whole(operands.get(operands.size() - 1));
    return first == null || last == null ? collection : collection.without(first, last);
  }

  /** An index at which the collection can have an element, though it may be a gap. */
  private int index(Elements collection, @Nullable Object subscript) throws SQLException {
    Integer index = whole(subscript);
    if (index == null) {
      throw new Fault(Condition.VALUE_ERROR, "The index of a collection is NULL.");
    }
    if (associative) {
      return index;
    }
    if (index < 1 || exceedsLimit(index)) {
      throw new Fault(Condition.SUBSCRIPT_OUTSIDE_LIMIT, "Subscript outside of limit.");
    }
    if (index > collection.extent()) {
      throw beyondCount();
    }
    return index;
  }

  private void requireRoomFor(long count) throws SQLException {
    if (exceedsLimit(count)) {
      throw new Fault(
          Condition.SUBSCRIPT_OUTSIDE_LIMIT,
          "%s holds at most %s elements.".formatted(catalog.describe(type), catalog.limitOf(type)));
    }
    if (count > MAX_ELEMENTS) {
      throw SqlExceptions.of(
          Problem.TOO_LONG.sqlState(),
          "A collection in a routine may have at most " + MAX_ELEMENTS + " elements.");
    }
  }

  private boolean exceedsLimit(long count) {
    int limit = catalog.limitOf(type);
    return limit != Behavior.Collection.NESTED_TABLE && count > limit;
  }

  private static int howMany(@Nullable Object operand) throws SQLException {
    int count = Objects.requireNonNullElse(whole(operand), 0);
    if (count < 0) {
      throw new Fault(Condition.VALUE_ERROR, "The number of elements is negative.");
    }
    return count;
  }

  private static @Nullable Integer whole(@Nullable Object operand) throws SQLException {
    return (Integer) Fitting.fit(operand, ScalarType.INTEGER);
  }

  private static @Nullable Integer indexOf(IndexTree.@Nullable Entry entry) {
    return entry == null ? null : entry.index();
  }

  private static Fault beyondCount() {
    return new Fault(Condition.SUBSCRIPT_BEYOND_COUNT, "Subscript beyond count.");
  }
}

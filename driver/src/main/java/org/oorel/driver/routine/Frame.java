package org.oorel.driver.routine;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Catalog;
import org.oorel.driver.value.Fitting;
import org.oorel.driver.value.Instance;
import org.oorel.rewriter.plan.Code;
import org.oorel.rewriter.plan.Condition;
import org.oorel.rewriter.plan.Place;

/** The variables of one running program, or of the stages of one statement. */
final class Frame {
  private static final int SPARE_SLOTS = 5;
  private static final int[] NO_SMALLS = {};

  final Context context;

  /** A slot that holds a {@link Whole} stands for a number of that form in {@link #smalls}. */
  private @Nullable Object[] slots;

  private int[] smalls = NO_SMALLS;

  /** What the program has returned. */
  @Nullable Object result;

  Frame(Context context, int parameterCount) {
    this.context = context;
    this.slots = new Object[parameterCount + SPARE_SLOTS];
  }

  Frame(Context context, List<@Nullable Object> parameters) {
    this(context, parameters.size());
    for (int i = 0; i < parameters.size(); i++) {
      slots[i] = parameters.get(i);
    }
  }

  Machine machine() {
    return context.machine();
  }

  Catalog catalog() {
    return context.library().catalog();
  }

  @Nullable Object evaluate(Code code) throws SQLException {
    return context.library().compiled(code).valueIn(this);
  }

  List<@Nullable Object> evaluateAll(List<Code> codes) throws SQLException {
    List<@Nullable Object> values = new ArrayList<>(codes.size());
    for (Code code : codes) {
      values.add(evaluate(code));
    }
    return values;
  }

  String text(Code code) throws SQLException {
    return context.library().compiled(code).textIn(this);
  }

  @Nullable Object get(int slot) {
    Object value = slot < slots.length ? slots[slot] : null;
    return value instanceof Whole form ? form.box(smalls[slot]) : value;
  }

  /** As {@link Whole#small}. */
  long small(int slot) {
    Object value = slot < slots.length ? slots[slot] : null;
    return value instanceof Whole ? smalls[slot] : Whole.small(value);
  }

  void setSmall(int slot, Whole form, int number) {
    if (slot >= smalls.length || slots[slot] != form) {
      set(slot, form);
      if (slot >= smalls.length) {
        smalls = Arrays.copyOf(smalls, slots.length);
      }
    }
    smalls[slot] = number;
  }

  void set(int slot, @Nullable Object value) {
    if (slot >= slots.length) {
      slots = Arrays.copyOf(slots, 2 * slot);
    }
    slots[slot] = value;
  }

  void store(Place place, @Nullable Object value) throws SQLException {
    Object fitted = Fitting.fit(value, place.type());
    List<Integer> path = place.path().steps();
    set(place.slot(), path.isEmpty() ? fitted : replaced(get(place.slot()), path, fitted));
  }

  void storeAll(List<Place> places, List<@Nullable Object> values) throws SQLException {
    for (int i = 0; i < places.size(); i++) {
      store(places.get(i), values.get(i));
    }
  }

  /** A copy of {@code whole} in which the attributes of {@code path} lead to {@code value}. */
  static @Nullable Object replaced(
      @Nullable Object whole, List<Integer> path, @Nullable Object value) throws Fault {
    if (path.isEmpty()) {
      return value;
    }
    if (!(whole instanceof Instance object)) {
      throw new Fault(Condition.ACCESS_INTO_NULL, "An attribute of a null object cannot be set.");
    }
    int first = path.get(0);
    return object.with(first, replaced(object.get(first), path.subList(1, path.size()), value));
  }
}

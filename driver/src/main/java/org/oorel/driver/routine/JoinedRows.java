package org.oorel.driver.routine;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.oorel.driver.misuse.Misuse;
import org.oorel.driver.value.JoinedElements;
import org.oorel.driver.value.ValueReader;
import org.oorel.rewriter.plan.ElementJoin;

/** The rows of an {@link ElementJoin}, each group of which shows as one. */
final class JoinedRows extends PickedRows implements JoinedElements {
  private final ResultSet all;
  private final ElementJoin join;
  private final ValueReader.Part element;

  /** The number in {@code all} of each group's first row, and lastly of the row after them all. */
  private final int[] starts;

  /** Those of the current row, once read. Going back for them takes a scan on some backends. */
  private @Nullable List<@Nullable Object> elements;

  private JoinedRows(
      ResultSet all, int[] starts, ElementJoin join, ValueReader.Part element, int type)
      throws SQLException {
    super(all, Arrays.copyOf(starts, starts.length - 1), type);
    this.all = all;
    this.starts = starts;
    this.join = join;
    this.element = element;
  }

  /**
   * Goes through {@code all} once, to find where its groups start. Empty if it has too many rows,
   * or if the backend has torn a group apart.
   */
  static Optional<ResultSet> of(ResultSet all, ElementJoin join, ValueReader.Part element, int type)
      throws SQLException {
    IntStream.Builder starts = IntStream.builder();
    LongStream.Builder numbers = LongStream.builder();
    int row = 1;
    long previous = 0;
    for (boolean alone = true; all.next(); row++) {
      long number = all.getLong(join.numberColumn());
      boolean isNull = number == 0 && all.wasNull();
      if (alone || isNull || number != previous) {
        starts.add(row);
        if (!isNull) {
          numbers.add(number);
        }
      }
      previous = number;
      alone = isNull;
    }
    return row - 1 > join.mostRows() || hasRepeats(numbers.build().toArray())
        ? Optional.empty()
        : Optional.of(new JoinedRows(all, starts.add(row).build().toArray(), join, element, type));
  }

  private static boolean hasRepeats(long[] numbers) {
    Arrays.sort(numbers);
    return IntStream.range(1, numbers.length).anyMatch(i -> numbers[i - 1] == numbers[i]);
  }

  @Override
  boolean moveTo(long wanted) throws SQLException {
    elements = null;
    return super.moveTo(wanted);
  }

  @Override
  public @Nullable List<@Nullable Object> elements() throws SQLException {
    if (getRow() == 0) {
      throw Misuse.WRONG_STATE.because("The result set is not on a row.");
    }
    if (elements == null) {
      elements = readGroup();
    }
    return all.getLong(join.numberColumn()) == 0 && all.wasNull() ? null : elements;
  }

  /** Ends on the group's last row, whose other columns are those of the first. */
  private List<@Nullable Object> readGroup() throws SQLException {
    int first = starts[getRow() - 1];
    long[] places = new long[starts[getRow()] - first];
    @Nullable Object[] values = new Object[places.length];
    boolean ascending = true;
    all.absolute(first); // An earlier attempt may have failed halfway.
    for (int i = 0; i < places.length && (i == 0 || all.next()); i++) {
      places[i] = all.getLong(join.placeColumn());
      if (places[i] == 0 && all.wasNull()) {
        return List.of();
      }
      ascending &= i == 0 || places[i - 1] < places[i];
      values[i] = element.read(all);
    }
    return Arrays.asList(ascending ? values : sorted(values, places));
  }

  private static @Nullable Object[] sorted(@Nullable Object[] values, long[] places) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingLong(i -> places[i]))
        .map(i -> values[i])
        .toArray();
  }
}

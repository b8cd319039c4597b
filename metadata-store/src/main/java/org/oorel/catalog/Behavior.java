package org.oorel.catalog;

import java.util.List;

/** How the values of a type are converted and compared. Functions are {@link Routine}s, by id. */
public sealed interface Behavior {
  /** In place of a function: none is needed, or none was given. */
  int NO_FUNCTION = 0;

  /** The functions that it needs. */
  List<Integer> functionIds();

  /**
   * A cast from or to the type that holds it; the source holds it if both are user-defined. Without
   * a function it is one of the two between a distinct type and its source.
   *
   * @param assignment whether assignment applies it unasked
   */
  record Cast(DataType source, DataType target, int functionId, boolean assignment)
      implements Behavior {
    @Override
    public List<Integer> functionIds() {
      return List.of(functionId);
    }
  }

  /**
   * An ordering.
   *
   * @param full whether values can be sorted, and not only told apart
   * @param functionId a function; for MAP, also the id of an attribute whose observer serves
   */
  record Ordering(boolean full, Category category, int functionId) implements Behavior {
    @Override
    public List<Integer> functionIds() {
      return List.of(functionId);
    }
  }

  /** What an ordering compares. */
  enum Category {
    /** Every attribute. */
    STATE,
    /** What a function of one value gives. */
    MAP,
    /** The sign of a function of both values. */
    RELATIVE
  }

  /** A transform group. */
  record Transform(Name group, int toSqlId, int fromSqlId) implements Behavior {
    @Override
    public List<Integer> functionIds() {
      return List.of(toSqlId, fromSqlId);
    }
  }
}

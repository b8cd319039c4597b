package org.oorel.catalog;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How the values of a type are converted and compared. Functions are {@link Routine}s, by id. */
public sealed interface Behavior {
  /** In place of a function: none is needed, or none was given. */
  int NO_FUNCTION = 0;

  /** The functions that it needs. */
  default List<Integer> functionIds() {
    return List.of();
  }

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

  /**
   * Makes a type a collection, whose one attribute stands for its elements.
   *
   * @param limit the most elements of a VARRAY; {@link #NESTED_TABLE} for a nested table
   */
  record Collection(int limit) implements Behavior {
    public static final int NESTED_TABLE = 0;
  }

  /**
   * How the rows of a hierarchy of types are identified, if not by the system.
   *
   * @param source for REF USING, the type of what the user gives
   * @param attributeIds for REF FROM, the attributes that make up the identity
   */
  record Identifier(@Nullable ScalarType source, List<Integer> attributeIds) implements Behavior {}

  /** A transform group. */
  record Transform(Name group, int toSqlId, int fromSqlId) implements Behavior {
    @Override
    public List<Integer> functionIds() {
      return List.of(toSqlId, fromSqlId);
    }
  }
}

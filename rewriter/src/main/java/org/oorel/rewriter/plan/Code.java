package org.oorel.rewriter.plan;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.DataType;
import org.oorel.catalog.ScalarType;
import org.oorel.rewriter.tree.CollectionOperator;
import org.oorel.rewriter.tree.Dispatch;

/**
 * An expression that the driver evaluates. What it cannot do exactly as the backend would is a
 * {@link Remote} query, so that a routine gives the same result whether it is inlined or not.
 */
public sealed interface Code {
  /** Null, a {@code String}, a {@code BigDecimal} or a {@code Boolean}. */
  record Constant(@Nullable Object value) implements Code {}

  /** A variable of the running {@link Program}. */
  record Variable(int slot) implements Code {}

  /** An attribute; null for a null object. */
  record Get(Code subject, int attributeId) implements Code {}

  /** An object, with values by attribute id. One left out is null. Each must fit its attribute. */
  record Construct(int typeId, Map<Integer, Code> values) implements Code {}

  /** A copy with one attribute changed; {@link Condition#ACCESS_INTO_NULL} for a null object. */
  record Mutate(Code subject, int attributeId, Code value) implements Code {}

  /** An object of another type is {@link Condition#INVALID_TREAT} if strict, else null. */
  record Treat(Code subject, Set<Integer> typeIds, boolean strict) implements Code {}

  /** Whether an object's most specific type is one of these; null for a null object. */
  record IsOf(Code subject, Set<Integer> typeIds) implements Code {}

  /** The id of an object's most specific type; null for a null object. */
  record TypeIdOf(Code subject) implements Code {}

  /** The result of the first condition that is true. No other result is evaluated. */
  record Choice(List<Code> conditions, List<Code> results, Code otherwise) implements Code {}

  /** An operation whose result is the same on every backend. */
  record Local(Operator operator, List<Code> operands, ScalarType type) implements Code {}

  /**
   * An operation on collections, none of which changes one. An element that is stored is first
   * fitted to the element type, as in a {@link Place}.
   *
   * @param type that of the collection which is made, or else of the first one among the operands
   */
  record OnCollection(CollectionOperator operator, DataType type, List<Code> operands)
      implements Code {}

  /** The one value of a query that gives one row. */
  record Remote(Sql query) implements Code {}

  /** What the interpreter knows of the latest error, SQL statement or cursor. */
  record Status(StatusItem item, int cursorSlot) implements Code {
    /** In place of a cursor: the latest SQL statement. */
    public static final int IMPLICIT = -1;
  }

  /** The things that {@link Status} can ask. */
  enum StatusItem {
    /** Oracle's SQLCODE for the error being handled; 0 outside a handler. */
    ERROR_CODE,
    /** Oracle's SQLERRM. */
    ERROR_MESSAGE,
    /** Rows changed, selected or fetched so far. */
    ROW_COUNT,
    /** Whether the statement or the latest fetch met a row; null before the first. */
    FOUND,
    IS_OPEN
  }

  /**
   * A call. Its value is null for a procedure.
   *
   * @param arguments one for each parameter of the program, SELF first
   * @param copyOut by index of parameter, where its last value goes if the call succeeds
   * @param inSql whether SQL makes the call: then NO_DATA_FOUND gives null instead of an error
   */
  record Call(Dispatch dispatch, List<Code> arguments, Map<Integer, Place> copyOut, boolean inSql)
      implements Code {}
}

package org.oorel.rewriter.tree;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.oorel.catalog.DataType;
import org.oorel.catalog.ScalarType;

/** The expressions of routines. None reaches lowering. */
public sealed interface RoutineExpr extends Expr {
  /** A variable or parameter of a program. */
  record Variable(int slot, DataType type, boolean writable) implements RoutineExpr {
    @Override
    public Expr map(UnaryOperator<Expr> change) {
      return this;
    }
  }

  /** What the interpreter knows of the latest error, statement or cursor. */
  record Status(Item item, int cursorSlot, DataType type) implements RoutineExpr {
    @Override
    public Expr map(UnaryOperator<Expr> change) {
      return this;
    }
  }

  /** The things that a {@link Status} can ask. */
  enum Item {
    ERROR_CODE,
    ERROR_MESSAGE,
    ROW_COUNT,
    FOUND,
    IS_OPEN
  }

  /**
   * A call of a routine.
   *
   * @param copyOut by index of argument, the variable or attribute that receives its last value
   * @param inSql whether it stands in a SQL statement, rather than in procedural code
   */
  record Invoke(
      Dispatch dispatch,
      List<Expr> arguments,
      Map<Integer, Expr> copyOut,
      DataType type,
      boolean inSql)
      implements RoutineExpr {
    @Override
    public Expr map(UnaryOperator<Expr> change) {
      return new Invoke(dispatch, arguments.stream().map(change).toList(), copyOut, type, inSql);
    }
  }

  /** An object's place among all those here, when a function of two objects orders them. */
  record Rank(Expr subject, Dispatch comparison) implements RoutineExpr {
    @Override
    public DataType type() {
      return ScalarType.BIGINT;
    }

    @Override
    public Expr map(UnaryOperator<Expr> change) {
      return new Rank(change.apply(subject), comparison);
    }
  }

  /** What only the driver can do with collections of the type {@code collection}. */
  record OnCollection(
      CollectionOperator operator, DataType collection, List<Expr> arguments, DataType type)
      implements RoutineExpr {
    @Override
    public Expr map(UnaryOperator<Expr> change) {
      return new OnCollection(operator, collection, arguments.stream().map(change).toList(), type);
    }
  }

  static boolean isElement(Expr node) {
    return node instanceof OnCollection element && element.operator() == CollectionOperator.ELEMENT;
  }

  /** Whether a node needs the driver to be run. */
  static boolean isCall(Expr node) {
    return node instanceof Invoke || node instanceof Rank || node instanceof OnCollection;
  }

  /** The variable that an expression is, or is an attribute or element of. */
  static Optional<Variable> rootOf(Expr place) {
    if (place instanceof ObjectExpr.Get || isElement(place)) {
      return rootOf(place.operands().get(0));
    }
    return place instanceof Variable variable ? Optional.of(variable) : Optional.empty();
  }
}

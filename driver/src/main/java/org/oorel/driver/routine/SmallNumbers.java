package org.oorel.driver.routine;

import java.sql.SQLException;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.ScalarType;
import org.oorel.rewriter.plan.Code;
import org.oorel.rewriter.plan.Operator;

/** An operator on two numbers, with a quick way for those that are {@linkplain Whole small}. */
final class SmallNumbers implements Computation {
  /** Gives the result, or the error, for operands or a result of any other kind. */
  @FunctionalInterface
  interface GeneralWay {
    @Nullable Object apply(@Nullable Object left, @Nullable Object right, Frame frame)
        throws SQLException;
  }

  private static final long NOT_SMALL = Whole.NOT_SMALL;

  private static final Set<Operator> COMPARISONS =
      EnumSet.of(
          Operator.LESS,
          Operator.LESS_OR_EQUAL,
          Operator.GREATER,
          Operator.GREATER_OR_EQUAL,
          Operator.NUMBER_IN);

  private static final Set<Operator> ARITHMETIC =
      EnumSet.of(
          Operator.ADD,
          Operator.SUBTRACT,
          Operator.MULTIPLY,
          Operator.QUOTIENT,
          Operator.REMAINDER);

  private final Operator operator;
  private final Computation first;
  private final Computation second;
  private final GeneralWay generalWay;

  /** Of the result; null for a comparison. */
  private final @Nullable Whole form;

  SmallNumbers(Code.Local local, GeneralWay generalWay) {
    this.operator = local.operator();
    this.form = COMPARISONS.contains(operator) ? null : formOf(local);
    this.first = Computations.of(local.operands().get(0));
    this.second = Computations.of(local.operands().get(1));
    this.generalWay = generalWay;
  }

  static boolean knows(Code.Local local) {
    return local.operands().size() == 2
        && (COMPARISONS.contains(local.operator())
            || (ARITHMETIC.contains(local.operator()) && formOf(local) != null));
  }

  private static @Nullable Whole formOf(Code.Local local) {
    return Whole.holding(ScalarType.of(local.type().kind()));
  }

  @Override
  public @Nullable Object valueIn(Frame frame) throws SQLException {
    Object left = first.valueIn(frame);
    Object right = second.valueIn(frame);
    long one = Whole.small(left);
    long other = Whole.small(right);
    if (one != NOT_SMALL && other != NOT_SMALL) {
      if (form == null) {
        return compare(one, other);
      }
      long result = compute(one, other);
      if (result != NOT_SMALL) {
        return form.box((int) result);
      }
    }
    return generalWay.apply(left, right, frame);
  }

  @Override
  public boolean holdsIn(Frame frame) throws SQLException {
    long one = form == null ? peek(first, frame) : NOT_SMALL;
    long other = one == NOT_SMALL ? NOT_SMALL : peek(second, frame);
    return other == NOT_SMALL ? Computation.super.holdsIn(frame) : compare(one, other);
  }

  /**
   * A value, if it is small and can be had without any effect or error. If not, {@link
   * Whole#NOT_SMALL}, and the caller computes it in full. A virtual call here would cost as much as
   * the arithmetic.
   */
  static long peek(Computation value, Frame frame) {
    if (value instanceof Computations.Variable variable) {
      return frame.small(variable.slot());
    }
    if (value instanceof Computations.Constant constant) {
      return constant.small();
    }
    if (!(value instanceof SmallNumbers operation) || operation.form == null) {
      return NOT_SMALL;
    }
    long one = peek(operation.first, frame);
    long other = one == NOT_SMALL ? NOT_SMALL : peek(operation.second, frame);
    return other == NOT_SMALL ? NOT_SMALL : operation.compute(one, other);
  }

  private boolean compare(long left, long right) {
    return switch (operator) {
      case LESS -> left < right;
      case LESS_OR_EQUAL -> left <= right;
      case GREATER -> left > right;
      case GREATER_OR_EQUAL -> left >= right;
      default -> left == right;
    };
  }

  private long compute(long left, long right) {
    return switch (operator) {
      case ADD -> Whole.ifSmall(left + right);
      case SUBTRACT -> Whole.ifSmall(left - right);
      case MULTIPLY -> Whole.ifSmall(left * right);
      case QUOTIENT -> right <= 0 ? NOT_SMALL : (int) left / (int) right;
      default -> right <= 0 ? NOT_SMALL : (int) left % (int) right;
    };
  }
}

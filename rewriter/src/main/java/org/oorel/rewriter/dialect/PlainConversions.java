package org.oorel.rewriter.dialect;

import static org.oorel.rewriter.dialect.Scalars.familyOf;
import static org.oorel.rewriter.dialect.Scalars.kindOf;

import java.util.EnumSet;
import java.util.List;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.ScalarType.Family;
import org.oorel.catalog.ScalarType.Kind;
import org.oorel.rewriter.tree.Builtin;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Expr.Literal;
import org.oorel.rewriter.tree.Exprs;

/** Conversions that are the backend's own, made explicit where only some backends imply them. */
enum PlainConversions implements Conversions {
  INSTANCE;

  /** A parameter stays bare: a CAST could round it, or hide the column from its index. */
  @Override
  public List<Expr> comparable(List<Expr> operands) {
    ScalarType common = ResultTypes.common(operands);
    return operands.stream()
        .map(
            operand ->
                operand instanceof Expr.Parameter && Scalars.isUntyped(operand)
                    ? Scalars.declared(operand, common)
                    : operand)
        .toList();
  }

  @Override
  public List<Expr> alternatives(List<Expr> values) {
    return comparable(values);
  }

  static Expr toText(Expr value) {
    if (kindOf(value) == Kind.NUMBER && !(value instanceof Literal)) {
      // H2 would write a floating decimal 100 as 1E+2.
      return Patterns.replace(
          Scalars.call(Builtin.SHORTEST_TEXT, ScalarType.TEXT, value), "^(-?)[.]", "\\10.");
    }
    boolean asItIs =
        switch (familyOf(value)) {
          case TEXT, BINARY -> true;
          case OTHER -> !Scalars.isUntyped(value);
          case BOOLEAN, NUMERIC, DATETIME -> false;
        };
    return asItIs ? value : Scalars.cast(value, ScalarType.TEXT);
  }

  static Expr cast(Expr value, ScalarType target) {
    if (target.family() == Family.NUMERIC) {
      return Assignment.castNumber(value, target);
    }
    boolean toDigits = target.family() == Family.TEXT && kindOf(value) == Kind.NUMBER;
    return Scalars.cast(toDigits ? toText(value) : value, target);
  }

  /** The value in the target's family, or as it is if a CAST will take it there. */
  static Expr forAssignment(Expr value, ScalarType target) {
    Family from = familyOf(value);
    Family to = target.family();
    if (from == to || from == Family.OTHER || to == Family.OTHER || Exprs.isNullLiteral(value)) {
      return value;
    }
    if (from == Family.TEXT) {
      return to == Family.NUMERIC
          ? Scalars.textConstant(value).map(Constants::number).orElse(value)
          : value;
    }
    if (to == Family.TEXT && from != Family.BINARY) {
      return Scalars.numberConstant(value)
          .<Expr>map(number -> Literal.of(number.toPlainString()))
          .orElseGet(() -> toText(value));
    }
    if (EnumSet.of(from, to).equals(EnumSet.of(Family.BOOLEAN, Family.NUMERIC))) {
      return value;
    }
    throw Assignment.mismatch(value, target);
  }
}

package org.oorel.rewriter.dialect;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.ScalarType.Family;
import org.oorel.catalog.ScalarType.Kind;
import org.oorel.rewriter.tree.Builtin;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Expr.Literal;
import org.oorel.rewriter.tree.Expr.Nature;
import org.oorel.rewriter.tree.Exprs;
import org.oorel.rewriter.tree.Repetition;

/** Shorthand for inspecting and building scalar expressions. */
final class Scalars {
  static final ScalarType DOUBLE = ScalarType.of(Kind.DOUBLE);
  static final ScalarType DATE = ScalarType.of(Kind.DATE);
  static final ScalarType TIMESTAMP = ScalarType.of(Kind.TIMESTAMP);
  static final ScalarType ZONED_TIMESTAMP = ScalarType.of(Kind.TIMESTAMP_WITH_ZONE);
  static final ScalarType BYTES = ScalarType.of(Kind.VARBINARY);

  /** A timestamp in whole seconds, which is what Oracle calls a DATE. */
  static final ScalarType DATE_WITH_TIME = ScalarType.of(Kind.TIMESTAMP, 0, ScalarType.UNSET);

  private Scalars() {}

  static ScalarType typeOf(Expr value) {
    return ScalarType.storing(value.type());
  }

  static Kind kindOf(Expr value) {
    return typeOf(value).kind();
  }

  static Family familyOf(Expr value) {
    return typeOf(value).family();
  }

  static boolean isInteger(Kind kind) {
    return kind == Kind.SMALLINT || kind == Kind.INTEGER || kind == Kind.BIGINT;
  }

  static boolean isApproximate(Kind kind) {
    return kind == Kind.REAL || kind == Kind.DOUBLE;
  }

  /** Whether this is a NULL or a parameter that takes its type from where it stands. */
  static boolean isUntyped(Expr value) {
    return kindOf(value) == Kind.UNKNOWN
        && (value instanceof Expr.Parameter || Exprs.isNullLiteral(value));
  }

  static Optional<String> textConstant(Expr value) {
    return value instanceof Literal literal && literal.value() instanceof String text
        ? Optional.of(text)
        : Optional.empty();
  }

  static Optional<BigDecimal> numberConstant(Expr value) {
    return value instanceof Literal literal && literal.value() instanceof BigDecimal number
        ? Optional.of(number)
        : Optional.empty();
  }

  static Expr nullOf(ScalarType type) {
    return new Literal(null, type);
  }

  /** The value under a type, with no change to its SQL. */
  static Expr declared(Expr value, ScalarType type) {
    if (value instanceof Expr.Parameter parameter) {
      return parameter.withType(type);
    }
    return value.type().equals(type) ? value : new Expr.Retyped(value, type);
  }

  /** The backend's CAST, which may cut text. */
  static Expr cast(Expr value, ScalarType type) {
    if (Exprs.isNullLiteral(value)) {
      return nullOf(type);
    }
    if (value instanceof Expr.Cast && value.type().equals(type)) {
      return value;
    }
    return new Expr.Cast(isUntyped(value) ? declared(value, type) : value, type);
  }

  static Expr call(Builtin function, ScalarType type, Expr... arguments) {
    return new Expr.Call(function, List.of(arguments), type);
  }

  /** A function that all backends spell alike. */
  static Expr function(String name, ScalarType type, Expr... arguments) {
    return Exprs.function(name, type, List.of(arguments));
  }

  static Expr plus(Expr integer, long more) {
    return Exprs.operator(
        integer, more < 0 ? "-" : "+", Literal.of(Math.abs(more)), integer.type());
  }

  /** Texts joined by the backend's own operator, so NULL if any is. */
  static Expr joined(List<Expr> texts) {
    return texts.size() == 1
        ? texts.get(0)
        : Exprs.joined("", " || ", "", texts, ScalarType.TEXT, Nature.OPERATOR);
  }

  static Expr length(Expr text) {
    return function("CHAR_LENGTH", ScalarType.INTEGER, text);
  }

  static Expr emptyAsNull(Expr text) {
    return function("NULLIF", ScalarType.TEXT, text, Literal.of(""));
  }

  /** The result if none of the operands is NULL, else NULL. The operands are written again. */
  static Expr unlessNull(List<Expr> operands, Expr result, String construct) {
    List<Expr> tests =
        operands.stream()
            .filter(operand -> !(operand instanceof Literal literal && literal.value() != null))
            .map(operand -> Exprs.isNotNull(Repetition.of(operand, construct)))
            .toList();
    return Exprs.when(Exprs.and(tests), result);
  }
}

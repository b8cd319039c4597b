package org.oorel.rewriter.dialect;

import static org.oorel.rewriter.dialect.Scalars.isApproximate;
import static org.oorel.rewriter.dialect.Scalars.typeOf;

import java.util.Collections;
import java.util.List;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.ScalarType.Family;
import org.oorel.catalog.ScalarType.Kind;
import org.oorel.rewriter.tree.Expr;

/** The types that all backends agree on for their own operators and functions. */
final class ResultTypes {
  private ResultTypes() {}

  /** See {@link ScalarRules#commonType}. */
  static ScalarType common(List<Expr> values) {
    return values.stream()
        .filter(value -> !Scalars.isUntyped(value))
        .map(Scalars::typeOf)
        .reduce(ResultTypes::common)
        .orElse(ScalarType.UNKNOWN);
  }

  private static ScalarType common(ScalarType one, ScalarType other) {
    if (one.equals(other)) {
      return one;
    }
    if (one.family() != other.family() || one.family() == Family.OTHER) {
      return ScalarType.UNKNOWN;
    }
    // Within a family, kinds are declared from the narrowest to the widest.
    Kind wider = Collections.max(List.of(one.kind(), other.kind()));
    if (wider == Kind.CHAR) {
      return ScalarType.TEXT;
    }
    return wider == Kind.REAL && one.kind() != other.kind() ? Scalars.DOUBLE : ScalarType.of(wider);
  }

  static ScalarType arithmetic(Expr left, Expr right) {
    ScalarType common = common(typeOf(left), typeOf(right));
    if (common.family() != Family.NUMERIC) {
      return ScalarType.UNKNOWN;
    }
    // H2 gives a decimal for a float and a decimal, and PostgreSQL a float.
    boolean mixed = isApproximate(typeOf(left).kind()) != isApproximate(typeOf(right).kind());
    return mixed ? ScalarType.UNKNOWN : ScalarType.of(common.kind());
  }

  /** See {@link ScalarRules#resultType}. */
  static ScalarType function(String name, List<Expr> arguments) {
    ScalarType first = arguments.isEmpty() ? ScalarType.UNKNOWN : typeOf(arguments.get(0));
    return switch (name) {
      case "COUNT", "ROW_NUMBER", "RANK", "DENSE_RANK" -> ScalarType.BIGINT;
      case "MIN", "MAX", "FIRST_VALUE", "LAST_VALUE", "NTH_VALUE", "ABS" -> first;
      case "LAG", "LEAD" ->
          arguments.size() < 3 ? first : common(List.of(arguments.get(0), arguments.get(2)));
      case "COALESCE", "LEAST", "GREATEST" -> common(arguments);
      case "UPPER", "LOWER" -> first.family() == Family.TEXT ? ScalarType.TEXT : ScalarType.UNKNOWN;
      case "SUM" -> sum(first.kind());
      case "AVG" ->
          first.kind() == Kind.NUMBER || first.kind() == Kind.DECIMAL
              ? sum(first.kind())
              : ScalarType.UNKNOWN;
      default -> ScalarType.UNKNOWN;
    };
  }

  private static ScalarType sum(Kind kind) {
    return switch (kind) {
      case SMALLINT, INTEGER -> ScalarType.BIGINT;
      case BIGINT, DECIMAL -> ScalarType.of(Kind.DECIMAL);
      case NUMBER -> ScalarType.NUMBER;
      default -> ScalarType.UNKNOWN;
    };
  }
}

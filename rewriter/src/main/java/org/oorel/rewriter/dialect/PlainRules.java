package org.oorel.rewriter.dialect;

import static org.oorel.rewriter.dialect.Scalars.familyOf;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.ScalarType.Family;
import org.oorel.catalog.ScalarType.Kind;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Expr.Literal;
import org.oorel.rewriter.tree.Expr.Nature;
import org.oorel.rewriter.tree.Exprs;

/** The rules of a dialect that adds names, but leaves the backend's scalar SQL as it is. */
final class PlainRules implements ScalarRules {
  private static final Map<String, ScalarType> NILADICS =
      Map.of(
          "CURRENT_DATE", Scalars.DATE,
          "CURRENT_TIME", ScalarType.UNKNOWN,
          "CURRENT_TIMESTAMP", Scalars.ZONED_TIMESTAMP,
          "LOCALTIME", ScalarType.of(Kind.TIME),
          "LOCALTIMESTAMP", Scalars.TIMESTAMP,
          "CURRENT_USER", ScalarType.TEXT,
          "SESSION_USER", ScalarType.TEXT,
          "CURRENT_ROLE", ScalarType.TEXT,
          "CURRENT_SCHEMA", ScalarType.TEXT,
          "CURRENT_CATALOG", ScalarType.TEXT);

  private final TypeNames types;
  private final FunctionTable functions;

  PlainRules(TypeNames types, FunctionTable functions) {
    this.types = types;
    this.functions = functions;
  }

  static Optional<Expr> standardNiladic(String name) {
    return Optional.ofNullable(NILADICS.get(name))
        .map(type -> Exprs.template(name, type, Nature.FUNCTION));
  }

  @Override
  public Optional<ScalarType> type(String words, List<Integer> sizes) {
    return types.find(words, sizes);
  }

  @Override
  public Expr textLiteral(String value) {
    return Literal.of(value);
  }

  @Override
  public Expr datetimeLiteral(Kind kind, String value) {
    return Constants.datetime(ScalarType.of(kind), value);
  }

  @Override
  public Expr arithmetic(Expr left, String operator, Expr right) {
    if (!operator.equals("||")) {
      return Exprs.operator(left, operator, right, ResultTypes.arithmetic(left, right));
    }
    // Arrays, bytes and JSON have the operator too.
    if (!joinsAsText(left) || !joinsAsText(right)) {
      return Exprs.operator(left, operator, right, ScalarType.UNKNOWN);
    }
    return Exprs.operator(asText(left), operator, asText(right), ScalarType.TEXT);
  }

  private static boolean joinsAsText(Expr value) {
    return Scalars.isUntyped(value)
        || (familyOf(value) != Family.OTHER && familyOf(value) != Family.BINARY);
  }

  @Override
  public Optional<Expr> function(String name, List<Expr> arguments) {
    return functions.call(name, arguments);
  }

  @Override
  public Optional<Expr> niladic(String name) {
    return functions.niladic(name).or(() -> standardNiladic(name));
  }

  @Override
  public ScalarType resultType(String name, List<Expr> arguments) {
    return ResultTypes.function(name, arguments);
  }

  @Override
  public Expr cast(Expr value, ScalarType target) {
    return PlainConversions.cast(value, target);
  }

  @Override
  public Expr asText(Expr value) {
    return PlainConversions.toText(value);
  }

  @Override
  public List<Expr> comparable(List<Expr> operands) {
    return PlainConversions.INSTANCE.comparable(operands);
  }

  @Override
  public ScalarType commonType(List<Expr> values) {
    return ResultTypes.common(values);
  }

  @Override
  public Expr assign(Expr value, ScalarType target) {
    return Assignment.fit(PlainConversions.forAssignment(value, target), target);
  }

  @Override
  public boolean nullsSortHigh() {
    return false;
  }

  @Override
  public boolean emptyTextIsNull() {
    return false;
  }
}

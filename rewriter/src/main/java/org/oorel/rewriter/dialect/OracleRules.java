package org.oorel.rewriter.dialect;

import java.util.List;
import java.util.Optional;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.ScalarType.Family;
import org.oorel.catalog.ScalarType.Kind;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Expr.Literal;
import org.oorel.rewriter.tree.Exprs;
import org.oorel.rewriter.tree.Repetition;

/** Oracle's scalar SQL, which gives some of the backend's own syntax another meaning. */
final class OracleRules implements ScalarRules {
  private final FunctionTable functions = new FunctionTable();

  OracleRules() {
    OracleChoiceFunctions.addTo(functions);
    OracleNumberFunctions.addTo(functions);
    OracleTextFunctions.addTo(functions);
    OracleDateFunctions.addTo(functions);
    OracleConversionFunctions.addTo(functions);
  }

  @Override
  public Optional<ScalarType> type(String words, List<Integer> sizes) {
    return TypeNames.ORACLE.find(words, sizes);
  }

  /** The empty text is a NULL of no type, since scripts use it for numbers and dates too. */
  @Override
  public Expr textLiteral(String value) {
    return value.isEmpty() ? Literal.NULL : Literal.of(value);
  }

  @Override
  public Expr datetimeLiteral(Kind kind, String value) {
    if (kind == Kind.DATE) {
      return DateReader.of("YYYY-MM-DD").read(Literal.of(value), Scalars.DATE_WITH_TIME);
    }
    return Constants.datetime(ScalarType.of(kind), value);
  }

  @Override
  public Expr arithmetic(Expr left, String operator, Expr right) {
    return OracleArithmetic.apply(left, operator, right);
  }

  @Override
  public Optional<Expr> function(String name, List<Expr> arguments) {
    return functions.call(name, arguments);
  }

  @Override
  public Optional<Expr> niladic(String name) {
    return functions.niladic(name).or(() -> PlainRules.standardNiladic(name));
  }

  @Override
  public ScalarType resultType(String name, List<Expr> arguments) {
    return ResultTypes.function(name, arguments);
  }

  @Override
  public Expr cast(Expr value, ScalarType target) {
    Expr converted = OracleConversions.toFamilyOf(value, target);
    if (target.family() == Family.NUMERIC) {
      return Assignment.castNumber(converted, target);
    }
    boolean mustFit =
        target.family() == Family.TEXT
            && target.precision() != ScalarType.UNSET
            && Scalars.familyOf(value) == Family.NUMERIC;
    return Scalars.cast(mustFit ? failingIfTooLong(converted, target) : converted, target);
  }

  /** A CAST cuts text to size, but never the digits of a number. */
  private static Expr failingIfTooLong(Expr digits, ScalarType target) {
    if (digits instanceof Literal) {
      return Assignment.fit(digits, target);
    }
    Expr tooLong =
        Exprs.compare(
            Scalars.length(Repetition.of(digits, "CAST")), ">", Literal.of(target.precision()));
    Expr failure =
        new Expr.Raise(
            Problem.TEXT_TOO_LONG.sqlState(), "The number is too long for " + target + ".", digits);
    return Exprs.choose(tooLong, Scalars.cast(failure, ScalarType.TEXT), digits);
  }

  @Override
  public Expr asText(Expr value) {
    return OracleConversions.toText(value);
  }

  @Override
  public List<Expr> comparable(List<Expr> operands) {
    return OracleConversions.INSTANCE.comparable(operands);
  }

  @Override
  public ScalarType commonType(List<Expr> values) {
    return ResultTypes.common(values);
  }

  @Override
  public Expr assign(Expr value, ScalarType target) {
    return Assignment.fit(OracleConversions.toFamilyOf(value, target), target);
  }

  @Override
  public boolean nullsSortHigh() {
    return true;
  }

  @Override
  public boolean emptyTextIsNull() {
    return true;
  }
}

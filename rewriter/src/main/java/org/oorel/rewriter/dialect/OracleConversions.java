package org.oorel.rewriter.dialect;

import static org.oorel.rewriter.dialect.Scalars.DATE_WITH_TIME;
import static org.oorel.rewriter.dialect.Scalars.call;
import static org.oorel.rewriter.dialect.Scalars.cast;
import static org.oorel.rewriter.dialect.Scalars.familyOf;
import static org.oorel.rewriter.dialect.Scalars.kindOf;
import static org.oorel.rewriter.dialect.Scalars.typeOf;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.ScalarType.Family;
import org.oorel.catalog.ScalarType.Kind;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.tree.Builtin;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Expr.Literal;
import org.oorel.rewriter.tree.Exprs;

/** Oracle's implicit conversions between text, numbers, dates and bytes. */
enum OracleConversions implements Conversions {
  INSTANCE;

  /** In a comparison, text gives way to any other family. */
  private static final List<Family> PRECEDENCE =
      List.of(Family.DATETIME, Family.NUMERIC, Family.BINARY, Family.BOOLEAN, Family.TEXT);

  @Override
  public List<Expr> comparable(List<Expr> operands) {
    Optional<ScalarType> leading =
        operands.stream()
            .map(Scalars::typeOf)
            .filter(type -> type.family() != Family.OTHER)
            .min(Comparator.comparingInt(type -> PRECEDENCE.indexOf(type.family())));
    if (leading.isEmpty()) {
      return operands;
    }
    // Only CHAR values and literals are compared without regard to trailing spaces.
    boolean exact =
        operands.stream()
            .anyMatch(operand -> kindOf(operand) == Kind.VARCHAR && !(operand instanceof Literal));
    // Against a wider type PostgreSQL would convert such a column, and so pass its index by.
    boolean keepsParametersBare = operands.stream().anyMatch(OracleConversions::isIntegerOrChar);
    boolean trims =
        !exact
            && leading.get().family() == Family.TEXT
            && operands.stream().anyMatch(OracleConversions::isAnyChar);
    return operands.stream()
        .map(
            operand ->
                keepsParametersBare
                        && operand instanceof Expr.Parameter
                        && Scalars.isUntyped(operand)
                    ? Scalars.declared(operand, leading.get())
                    : comparableWith(leading.get(), operand, exact))
        .map(operand -> trims ? withoutPadding(operand) : operand)
        .toList();
  }

  private static boolean isAnyChar(Expr operand) {
    return typeOf(operand).equals(ScalarType.ANY_CHAR);
  }

  /** The backend itself ignores the padding of a CHAR of a stated size. */
  private static Expr withoutPadding(Expr text) {
    return familyOf(text) != Family.TEXT || (kindOf(text) == Kind.CHAR && !isAnyChar(text))
        ? text
        : Scalars.function("RTRIM", ScalarType.TEXT, toText(text));
  }

  private static boolean isIntegerOrChar(Expr operand) {
    return !(operand instanceof Literal)
        && (Scalars.isInteger(kindOf(operand)) || kindOf(operand) == Kind.CHAR);
  }

  private static Expr comparableWith(ScalarType type, Expr operand, boolean exact) {
    if (familyOf(operand) == type.family()) {
      return exact && kindOf(operand) == Kind.CHAR ? toText(operand) : operand;
    }
    if (familyOf(operand) == Family.OTHER && !Scalars.isUntyped(operand)) {
      return operand;
    }

    return toFamilyOf(operand, widest(type));
  }

  /** The first value that has a type decides. */
  @Override
  public List<Expr> alternatives(List<Expr> values) {
    ScalarType leading =
        values.stream()
            .filter(value -> !Scalars.isUntyped(value))
            .findFirst()
            .map(Scalars::typeOf)
            .orElse(ScalarType.UNKNOWN);
    if (values.stream()
        .allMatch(value -> value.type().equals(leading) || Exprs.isNullLiteral(value))) {
      return values.stream()
          .map(value -> Exprs.isNullLiteral(value) ? Scalars.nullOf(leading) : value)
          .toList();
    }
    ScalarType target = leading.equals(DATE_WITH_TIME) ? leading : widest(leading);
    return values.stream()
        .map(
            value ->
                familyOf(value) == Family.DATETIME && target.family() == Family.DATETIME
                    ? value
                    : toFamilyOf(value, target))
        .toList();
  }

  private static ScalarType widest(ScalarType type) {
    return switch (type.family()) {
      case NUMERIC -> Scalars.isApproximate(type.kind()) ? type : ScalarType.NUMBER;
      case TEXT -> ScalarType.TEXT;
      case BOOLEAN, BINARY, DATETIME ->
          ScalarType.of(type.kind() == Kind.DATE ? Kind.TIMESTAMP : type.kind());
      case OTHER -> type;
    };
  }

  /** The value as one of the target's family, though not yet of its size. */
  static Expr toFamilyOf(Expr value, ScalarType target) {
    return switch (target.family()) {
      case TEXT -> keepsItsForm(value, target) ? value : toText(value);
      case NUMERIC ->
          Scalars.isApproximate(target.kind()) && familyOf(value) == Family.OTHER
              ? cast(value, target)
              : toNumber(value);
      case DATETIME -> toDatetime(value, target);
      case BINARY -> toBytes(value);
      case BOOLEAN -> toBoolean(value);
      case OTHER -> value;
    };
  }

  private static boolean keepsItsForm(Expr text, ScalarType target) {
    if (target.equals(ScalarType.ANY_CHAR)) {
      return isAnyChar(text);
    }
    return kindOf(text) == target.kind()
        || (target.kind() == Kind.CLOB && familyOf(text) == Family.OTHER);
  }

  static Expr toText(Expr value) {
    if (Exprs.isNullLiteral(value)) {
      return Scalars.nullOf(ScalarType.TEXT);
    }
    if (isAnyChar(value)) {
      return value instanceof Expr.Parameter
          ? cast(value, ScalarType.TEXT)
          : Scalars.declared(value, ScalarType.TEXT);
    }
    ScalarType type = typeOf(value);
    return switch (type.kind()) {
      case VARCHAR -> value instanceof Expr.Parameter ? cast(value, ScalarType.TEXT) : value;
      case CHAR ->
          call(
              Builtin.KEEP_PADDING,
              ScalarType.of(Kind.VARCHAR, type.precision(), ScalarType.UNSET),
              value);
      case SMALLINT, INTEGER, BIGINT, DECIMAL, NUMBER, REAL, DOUBLE -> digits(value);
      case DATE, TIMESTAMP, TIMESTAMP_WITH_ZONE -> DateWriter.writeDefault(value);
      case VARBINARY, BLOB -> Scalars.emptyAsNull(call(Builtin.HEX, ScalarType.TEXT, value));
      case BOOLEAN -> Scalars.function("UPPER", ScalarType.TEXT, cast(value, ScalarType.TEXT));
      case CLOB, TIME -> cast(value, ScalarType.TEXT);
      // The driver binds empty text as NULL, but a backend function may still give it.
      case OTHER, UNKNOWN ->
          value instanceof Expr.Parameter
              ? cast(value, ScalarType.TEXT)
              : Scalars.emptyAsNull(cast(value, ScalarType.TEXT));
    };
  }

  private static Expr digits(Expr number) {
    Optional<BigDecimal> constant = Scalars.numberConstant(number);
    if (constant.isPresent()) {
      return Literal.of(Constants.shortestText(constant.get()));
    }
    return Scalars.isInteger(kindOf(number))
        ? cast(number, ScalarType.TEXT)
        : call(Builtin.SHORTEST_TEXT, ScalarType.TEXT, number);
  }

  /** A number of any kind. */
  static Expr toNumber(Expr value) {
    if (familyOf(value) == Family.NUMERIC) {
      return value instanceof Expr.Parameter ? cast(value, widest(typeOf(value))) : value;
    }
    requireConvertible(value, "a number");
    return Scalars.textConstant(value)
        .map(Constants::number)
        .orElseGet(() -> cast(value, ScalarType.NUMBER));
  }

  /** A number in the backend's floating decimal, whose functions neither round nor overflow. */
  static Expr toDecimal(Expr value) {
    return cast(toNumber(value), ScalarType.NUMBER);
  }

  /** A position or a count: an INTEGER, with any fraction dropped. */
  static Expr toInteger(Expr value) {
    Expr number = toNumber(value);
    Optional<BigDecimal> constant = Scalars.numberConstant(number);
    if (constant.isPresent()) {
      return Assignment.fit(
          new Literal(constant.get().setScale(0, RoundingMode.DOWN), ScalarType.NUMBER),
          ScalarType.INTEGER);
    }
    boolean whole =
        Scalars.isInteger(kindOf(number))
            || typeOf(number).scale() == 0
            || Exprs.isNullLiteral(number);
    return cast(
        whole ? number : Scalars.function("TRUNC", ScalarType.NUMBER, toDecimal(number)),
        ScalarType.INTEGER);
  }

  /** An Oracle DATE: a timestamp in whole seconds. */
  static Expr toDate(Expr value) {
    return toDatetime(value, DATE_WITH_TIME);
  }

  static Expr toDatetime(Expr value, ScalarType target) {
    if (Exprs.isNullLiteral(value)) {
      return Scalars.nullOf(target);
    }
    boolean wholeSeconds = target.equals(DATE_WITH_TIME);
    if (familyOf(value) == Family.DATETIME) {
      return wholeSeconds ? Dates.inWholeSeconds(value) : value;
    }
    Optional<Expr> reread = DateParameters.reread(value);
    if (reread.isPresent()) {
      return reread.get();
    }
    requireConvertible(value, "a date");
    if (familyOf(value) == Family.TEXT && target.kind() != Kind.TIME) {
      return DateReader.readDefault(
          toText(value), wholeSeconds ? DATE_WITH_TIME : Scalars.TIMESTAMP);
    }
    return wholeSeconds ? Dates.inWholeSeconds(value) : cast(value, target);
  }

  static Expr toBytes(Expr value) {
    if (familyOf(value) == Family.BINARY) {
      return value;
    }
    requireConvertible(value, "bytes");
    if (familyOf(value) == Family.OTHER || Exprs.isNullLiteral(value)) {
      return cast(value, Scalars.BYTES);
    }
    return Scalars.textConstant(value)
        .map(Constants::bytes)
        .orElseThrow(
            () ->
                Problem.NOT_SUPPORTED.because(
                    "Only a text literal can be read as hexadecimal digits. Bind the bytes."));
  }

  private static Expr toBoolean(Expr value) {
    return switch (familyOf(value)) {
      case BOOLEAN -> value;
      case NUMERIC -> Exprs.compare(value, "<>", Literal.of(0));
      case TEXT, OTHER -> cast(value, ScalarType.BOOLEAN);
      case BINARY, DATETIME -> throw Assignment.mismatch(value, ScalarType.BOOLEAN);
    };
  }

  private static void requireConvertible(Expr value, String target) {
    if (familyOf(value) != Family.TEXT
        && familyOf(value) != Family.OTHER
        && !Exprs.isNullLiteral(value)) {
      throw Assignment.mismatch(value, target);
    }
  }
}

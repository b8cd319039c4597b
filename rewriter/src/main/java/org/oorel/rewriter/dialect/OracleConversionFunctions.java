package org.oorel.rewriter.dialect;

import static org.oorel.rewriter.dialect.OracleConversions.toText;

import java.util.Optional;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.ScalarType.Family;
import org.oorel.catalog.ScalarType.Kind;
import org.oorel.rewriter.tree.DatePart;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Expr.Literal;

/** TO_CHAR, TO_DATE and Oracle's other explicit conversions. */
final class OracleConversionFunctions {
  private OracleConversionFunctions() {}

  static void addTo(FunctionTable table) {
    table
        .add("TO_CHAR", 1, 3, OracleConversionFunctions::toChar)
        .add("TO_NUMBER", 1, 3, OracleConversionFunctions::toNumber)
        .add("TO_DATE", 1, 3, arguments -> toDatetime(arguments, Scalars.DATE_WITH_TIME))
        .add("TO_TIMESTAMP", 1, 3, arguments -> toDatetime(arguments, Scalars.TIMESTAMP))
        .add("HEXTORAW", 1, 1, arguments -> OracleConversions.toBytes(arguments.get(0)))
        .add(
            "EMPTY_CLOB", 0, 0, arguments -> Scalars.cast(Literal.of(""), ScalarType.of(Kind.CLOB)))
        .add(
            "EMPTY_BLOB",
            0,
            0,
            arguments -> Scalars.cast(Constants.bytes(""), ScalarType.of(Kind.BLOB)))
        .addPartial("RAWTOHEX", 1, 1, OracleConversionFunctions::rawToHex);
  }

  private static Optional<Expr> rawToHex(Arguments arguments) {
    return Optional.of(arguments.get(0))
        .filter(value -> Scalars.familyOf(value) == Family.BINARY)
        .map(OracleConversions::toText);
  }

  private static Expr toChar(Arguments arguments) {
    Expr value = arguments.get(0);
    if (arguments.anyIsNull()) {
      return Scalars.nullOf(ScalarType.TEXT);
    }
    if (!arguments.has(1)) {
      return toText(value);
    }
    String mask = mask(arguments);
    Family family = Scalars.familyOf(value);
    boolean mayBeDate = family == Family.OTHER || DateParameters.reread(value).isPresent();
    if (family == Family.DATETIME || (mayBeDate && !NumberMask.isOne(mask))) {
      return DateWriter.write(OracleConversions.toDatetime(value, Scalars.TIMESTAMP), mask);
    }
    return NumberMask.of(mask).write(OracleConversions.toDecimal(value));
  }

  private static Expr toNumber(Arguments arguments) {
    if (arguments.anyIsNull()) {
      return Scalars.nullOf(ScalarType.NUMBER);
    }
    Expr value = arguments.get(0);
    return arguments.has(1)
        ? NumberMask.of(mask(arguments)).read(toText(value))
        : OracleConversions.toDecimal(value);
  }

  private static Expr toDatetime(Arguments arguments, ScalarType type) {
    if (arguments.anyIsNull()) {
      return Scalars.nullOf(type);
    }
    Expr value = arguments.get(0);
    if (arguments.has(1)) {
      return DateReader.of(mask(arguments)).read(toText(value), type);
    }
    // Oracle takes even a date through its default text, which has no time.
    return Scalars.familyOf(value) == Family.DATETIME && type.equals(Scalars.DATE_WITH_TIME)
        ? Dates.startOf(OracleConversions.toDate(value), DatePart.DAY)
        : Scalars.cast(OracleConversions.toDatetime(value, type), type);
  }

  private static String mask(Arguments arguments) {
    if (arguments.has(2)) {
      throw arguments.unsupported("with NLS parameters");
    }
    return arguments.constant(1);
  }
}

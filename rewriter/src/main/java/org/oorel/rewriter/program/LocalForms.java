package org.oorel.rewriter.program;

import static java.util.Map.entry;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.oorel.catalog.CollectionType;
import org.oorel.catalog.LocalCollectionType;
import org.oorel.catalog.ObjectType;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.ScalarType.Kind;
import org.oorel.rewriter.plan.Operator;
import org.oorel.rewriter.tree.Builtin;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Exprs;

/**
 * Recognises the expressions that the driver can evaluate exactly as every backend does. What is in
 * any doubt is left out: floats, dates, padded text, and the order of texts.
 */
final class LocalForms {
  /** An operator that, applied to these operands, gives the value of an expression. */
  record Form(Operator operator, List<Expr> operands) {}

  private static final Set<Kind> INTEGERS = Set.of(Kind.SMALLINT, Kind.INTEGER, Kind.BIGINT);
  private static final Set<Kind> DECIMALS = Set.of(Kind.DECIMAL, Kind.NUMBER);
  private static final BigDecimal MOST_PLACES = BigDecimal.valueOf(38);

  /** By the text of an operation, with its operands left out. */
  private static final Map<String, Operator> COMPARISONS =
      Map.of(
          " < ", Operator.LESS,
          " <= ", Operator.LESS_OR_EQUAL,
          " > ", Operator.GREATER,
          " >= ", Operator.GREATER_OR_EQUAL);

  private static final Map<List<String>, Operator> ARITHMETIC =
      Map.ofEntries(
          entry(List.of("", " + ", ""), Operator.ADD),
          entry(List.of("", " - ", ""), Operator.SUBTRACT),
          entry(List.of("", " * ", ""), Operator.MULTIPLY),
          entry(List.of("- ", ""), Operator.NEGATE),
          entry(List.of("ABS(", ")"), Operator.ABS));

  /** With other types than NUMBER, backends differ in the scale of the result. */
  private static final Map<List<String>, Operator> NUMBER_FUNCTIONS =
      Map.ofEntries(
          entry(List.of("MOD(", ", ", ")"), Operator.REMAINDER),
          entry(List.of("FLOOR(", ")"), Operator.FLOOR),
          entry(List.of("CEILING(", ")"), Operator.CEILING),
          entry(List.of("ROUND(", ", ", ")"), Operator.ROUND),
          entry(List.of("TRUNC(", ", ", ")"), Operator.TRUNCATE));

  private LocalForms() {}

  static Optional<Form> of(Expr expr) {
    if (expr instanceof Expr.Operation operation) {
      return logic(operation)
          .or(() -> comparison(operation))
          .or(() -> arithmetic(operation))
          .or(() -> choice(operation))
          .or(() -> join(operation));
    }
    if (expr instanceof Expr.Call call) {
      return call(call);
    }
    return expr instanceof Expr.Cast cast ? cast(cast) : Optional.empty();
  }

  private static Optional<Form> logic(Expr.Operation operation) {
    List<Expr> operands = operation.holes();
    if (isInfix(operation, " AND ") || isInfix(operation, " OR ")) {
      return formIf(
          all(operands, LocalForms::isTruth),
          isInfix(operation, " AND ") ? Operator.AND : Operator.OR,
          operands);
    }
    if (operation.pieces().equals(List.of("NOT ", ""))) {
      return formIf(isTruth(operands.get(0)), Operator.NOT, operands);
    }
    if (operation.pieces().equals(List.of("", " IS NOT NULL"))) {
      return not(Exprs.isNull(operands.get(0)));
    }
    return formIf(
        operation.pieces().equals(List.of("", " IS NULL")) && isValue(operands.get(0)),
        Operator.IS_NULL,
        operands);
  }

  private static Optional<Form> comparison(Expr.Operation operation) {
    List<Expr> operands = operation.holes();
    if (operands.size() != 2 || !isInfix(operation, operation.pieces().get(1))) {
      return Optional.empty();
    }
    String symbol = operation.pieces().get(1);
    return switch (symbol) {
      case " = " -> among(operands);
      case " <> " -> not(Exprs.compare(operands.get(0), "=", operands.get(1)));
      case " IN " ->
          operands.get(1) instanceof Expr.Operation list && list.equals(Exprs.list(list.holes()))
              ? among(Stream.concat(Stream.of(operands.get(0)), list.holes().stream()).toList())
              : Optional.empty();
      default ->
          Optional.ofNullable(COMPARISONS.get(symbol))
              .flatMap(operator -> formIf(all(operands, LocalForms::isExact), operator, operands));
    };
  }

  private static Optional<Form> among(List<Expr> operands) {
    return formIf(all(operands, LocalForms::isExact), Operator.NUMBER_IN, operands)
        .or(() -> formIf(all(operands, LocalForms::isText), Operator.TEXT_IN, operands));
  }

  private static Optional<Form> not(Expr condition) {
    return formIf(of(condition).isPresent(), Operator.NOT, List.of(condition));
  }

  private static Optional<Form> arithmetic(Expr.Operation operation) {
    List<Expr> operands = operation.holes();
    if (!isExact(operation) || !all(operands, LocalForms::isExact)) {
      return Optional.empty();
    }
    if (operation.pieces().equals(List.of("", " / ", ""))) {
      return formIf(
          isInteger(operation) && all(operands, LocalForms::isInteger),
          Operator.QUOTIENT,
          operands);
    }
    return Optional.ofNullable(ARITHMETIC.get(operation.pieces()))
        .or(() -> numberFunction(operation))
        .map(operator -> new Form(operator, operands));
  }

  private static Optional<Operator> numberFunction(Expr.Operation operation) {
    List<Expr> operands = operation.holes();
    return Optional.ofNullable(NUMBER_FUNCTIONS.get(operation.pieces()))
        .filter(operator -> kindOf(operation) == Kind.NUMBER)
        .filter(operator -> kindOf(operands.get(0)) == Kind.NUMBER)
        .filter(
            operator ->
                (operator != Operator.ROUND && operator != Operator.TRUNCATE)
                    || isFewPlaces(operands.get(1)));
  }

  private static boolean isFewPlaces(Expr places) {
    return places instanceof Expr.Literal literal
        && literal.value() instanceof BigDecimal count
        && count.abs().compareTo(MOST_PLACES) <= 0;
  }

  /** Not for a DECIMAL, which H2 would give the scale of the other operands. */
  private static Optional<Form> choice(Expr.Operation operation) {
    List<Expr> operands = operation.holes();
    boolean numbers =
        (isInteger(operation) || kindOf(operation) == Kind.NUMBER)
            && all(operands, LocalForms::isExact);
    boolean texts = isText(operation) && all(operands, LocalForms::isText);
    if (isFunction(operation, "NULLIF") && operands.size() == 2) {
      return formIf(
          numbers || texts, numbers ? Operator.NUMBER_NULLIF : Operator.TEXT_NULLIF, operands);
    }
    return formIf(
        isFunction(operation, "COALESCE") && (numbers || texts), Operator.COALESCE, operands);
  }

  private static Optional<Form> join(Expr.Operation operation) {
    return formIf(
        isInfix(operation, " || ") && all(operation.holes(), LocalForms::isText),
        Operator.JOIN,
        operation.holes());
  }

  private static Optional<Form> call(Expr.Call call) {
    List<Expr> operands = call.arguments();
    if (call.function() == Builtin.CONCATENATE) {
      return formIf(all(operands, LocalForms::isText), Operator.CONCATENATE, operands);
    }
    if (call.function() == Builtin.SHORTEST_TEXT) {
      return formIf(isExact(operands.get(0)), Operator.SHORTEST_TEXT, operands);
    }
    if (call.function() == Builtin.NARROW
        && operands.get(0) instanceof Expr.Operation quotient
        && quotient.pieces().equals(List.of("", " / ", ""))
        && quotient.holes().get(0) instanceof Expr.Call dividend
        && dividend.function() == Builtin.WIDEN) {
      List<Expr> numbers = List.of(dividend.arguments().get(0), quotient.holes().get(1));
      return formIf(all(numbers, LocalForms::isExact), Operator.DIVIDE, numbers);
    }
    return Optional.empty();
  }

  private static Optional<Form> cast(Expr.Cast cast) {
    ScalarType target = cast.type();
    Expr operand = cast.operand();
    // The backend's type for a negative scale has none, so its CAST does not round to it.
    boolean toNumber =
        isExact(operand)
            && isExact(cast)
            && target.spelling() == null
            && (target.scale() == ScalarType.UNSET || target.scale() >= 0);
    boolean toText = target.equals(ScalarType.TEXT) && (isText(operand) || isInteger(operand));
    return formIf(toNumber || toText, Operator.CAST, List.of(operand));
  }

  private static Optional<Form> formIf(boolean holds, Operator operator, List<Expr> operands) {
    return holds ? Optional.of(new Form(operator, operands)) : Optional.empty();
  }

  private static boolean isInfix(Expr.Operation operation, String separator) {
    return operation.holes().size() > 1 && isJoined(operation, "", separator, "");
  }

  private static boolean isFunction(Expr.Operation operation, String name) {
    return !operation.holes().isEmpty() && isJoined(operation, name + "(", ", ", ")");
  }

  private static boolean isJoined(
      Expr.Operation operation, String before, String separator, String after) {
    return operation.equals(
        Exprs.joined(
            before, separator, after, operation.holes(), operation.type(), operation.nature()));
  }

  private static boolean all(List<Expr> operands, Predicate<Expr> test) {
    return operands.stream().allMatch(test);
  }

  private static Kind kindOf(Expr value) {
    return (value.type() instanceof ObjectType
            || value.type() instanceof CollectionType
            || value.type() instanceof LocalCollectionType)
        ? Kind.OTHER
        : ScalarType.storing(value.type()).kind();
  }

  /** A list in parentheses is no value: it IS NULL if all its items are. */
  private static boolean isValue(Expr expr) {
    return !(expr instanceof Expr.Operation list && list.nature() == Expr.Nature.FRAGMENT);
  }

  private static boolean isTruth(Expr value) {
    return kindOf(value) == Kind.BOOLEAN || Exprs.isNullLiteral(value);
  }

  private static boolean isInteger(Expr value) {
    return INTEGERS.contains(kindOf(value));
  }

  private static boolean isExact(Expr value) {
    return isInteger(value) || DECIMALS.contains(kindOf(value));
  }

  /** A type with a spelling of the backend's may ignore case. */
  private static boolean isText(Expr value) {
    return kindOf(value) == Kind.VARCHAR && ScalarType.storing(value.type()).spelling() == null;
  }
}

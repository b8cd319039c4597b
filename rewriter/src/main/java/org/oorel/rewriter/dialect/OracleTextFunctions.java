package org.oorel.rewriter.dialect;

import static org.oorel.catalog.ScalarType.INTEGER;
import static org.oorel.catalog.ScalarType.TEXT;
import static org.oorel.rewriter.dialect.OracleConversions.toInteger;
import static org.oorel.rewriter.dialect.OracleConversions.toText;
import static org.oorel.rewriter.dialect.Scalars.call;
import static org.oorel.rewriter.dialect.Scalars.emptyAsNull;
import static org.oorel.rewriter.dialect.Scalars.function;
import static org.oorel.rewriter.dialect.Scalars.length;
import static org.oorel.rewriter.dialect.Scalars.plus;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.ScalarType.Kind;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.tree.Builtin;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Expr.Literal;
import org.oorel.rewriter.tree.Expr.Nature;
import org.oorel.rewriter.tree.Exprs;

/** Oracle's functions on text. None of them gives empty text. */
final class OracleTextFunctions {
  private static final Expr ZERO = Literal.of(0);
  private static final Expr ONE = Literal.of(1);
  private static final Expr SPACE = Literal.of(" ");
  private static final int MAX_OCCURRENCE = 32;

  private OracleTextFunctions() {}

  static void addTo(FunctionTable table) {
    table
        .addNiladic("USER", Exprs.template("UPPER(CURRENT_USER)", TEXT, Nature.FUNCTION))
        .add(
            "CONCAT",
            2,
            FunctionTable.ANY_NUMBER,
            arguments -> OracleArithmetic.concatenate(arguments.all()))
        .add("UPPER", 1, 1, OracleTextFunctions::changeCase)
        .add("LOWER", 1, 1, OracleTextFunctions::changeCase)
        .add("INITCAP", 1, 1, arguments -> call(Builtin.CAPITALIZE, TEXT, text(arguments)))
        .add("LENGTH", 1, 1, OracleTextFunctions::lengthOf)
        .add("CHR", 1, 1, arguments -> function("CHR", TEXT, toInteger(arguments.get(0))))
        .add("ASCII", 1, 1, arguments -> function("ASCII", INTEGER, text(arguments)))
        .add("LTRIM", 1, 2, arguments -> trim("LTRIM", arguments))
        .add("RTRIM", 1, 2, arguments -> trim("RTRIM", arguments))
        .add("TRIM", 1, 2, arguments -> trim("BTRIM", arguments))
        .add("LPAD", 2, 3, arguments -> pad(Builtin.PAD_LEFT, arguments))
        .add("RPAD", 2, 3, arguments -> pad(Builtin.PAD_RIGHT, arguments))
        .add("REPLACE", 2, 3, OracleTextFunctions::replace)
        .add("SUBSTR", 2, 3, OracleTextFunctions::substr)
        .add("INSTR", 2, 4, OracleTextFunctions::instr)
        .add("REGEXP_LIKE", 2, 3, OracleTextFunctions::regexpLike);
  }

  private static Expr text(Arguments arguments) {
    return toText(arguments.get(0));
  }

  /** A CHAR stays one, so that it is still compared without regard to its padding. */
  private static Expr changeCase(Arguments arguments) {
    ScalarType type = Scalars.typeOf(arguments.get(0));
    Expr changed = function(arguments.function(), TEXT, text(arguments));
    if (type.equals(ScalarType.ANY_CHAR)) {
      return Scalars.declared(changed, type);
    }
    return type.kind() == Kind.CHAR && type.precision() != ScalarType.UNSET
        ? Scalars.cast(changed, type)
        : changed;
  }

  private static Expr lengthOf(Arguments arguments) {
    Expr value = arguments.get(0);
    return Scalars.kindOf(value) == Kind.BLOB
        ? function("OCTET_LENGTH", INTEGER, value)
        : length(toText(value));
  }

  private static Expr trim(String name, Arguments arguments) {
    return emptyAsNull(function(name, TEXT, text(arguments), toText(arguments.getOr(1, SPACE))));
  }

  private static Expr pad(Builtin side, Arguments arguments) {
    return emptyAsNull(
        call(
            side,
            TEXT,
            text(arguments),
            toInteger(arguments.get(1)),
            toText(arguments.getOr(2, SPACE))));
  }

  private static Expr replace(Arguments arguments) {
    return emptyAsNull(
        function(
            "REPLACE",
            TEXT,
            text(arguments),
            orEmpty(arguments.get(1)),
            orEmpty(arguments.getOr(2, Literal.NULL))));
  }

  private static Expr orEmpty(Expr value) {
    Expr text = toText(value);
    if (text instanceof Literal literal) {
      return literal.value() == null ? Literal.of("") : text;
    }
    return function("COALESCE", TEXT, text, Literal.of(""));
  }

  private static Expr substr(Arguments arguments) {
    Expr text = text(arguments);
    Expr start =
        bySign(
            arguments,
            toInteger(arguments.get(1)),
            UnaryOperator.identity(),
            ONE,
            fromEnd ->
                positiveOrNull(
                    plus(
                        Exprs.operator(length(arguments.repeated(text)), "+", fromEnd, INTEGER),
                        1)));
    return emptyAsNull(
        arguments.has(2)
            ? Exprs.template(
                "SUBSTRING({} FROM {} FOR {})",
                TEXT,
                Nature.FUNCTION,
                text,
                start,
                positiveOrNull(toInteger(arguments.get(2))))
            : Exprs.template("SUBSTRING({} FROM {})", TEXT, Nature.FUNCTION, text, start));
  }

  private static Expr positiveOrNull(Expr integer) {
    return Scalars.numberConstant(integer)
        .map(constant -> constant.signum() > 0 ? integer : Scalars.nullOf(INTEGER))
        .orElseGet(
            () -> function("NULLIF", INTEGER, function("GREATEST", INTEGER, integer, ZERO), ZERO));
  }

  /** One of three integers, by the sign of a position; chosen here if that is constant. */
  private static Expr bySign(
      Arguments arguments,
      Expr position,
      UnaryOperator<Expr> positive,
      Expr zero,
      UnaryOperator<Expr> negative) {
    Optional<Integer> sign = Scalars.numberConstant(position).map(BigDecimal::signum);
    if (sign.isPresent()) {
      return sign.get() == 0 ? zero : (sign.get() > 0 ? positive : negative).apply(position);
    }
    Expr repeated = arguments.repeated(position);
    List<Expr.Branch> branches =
        List.of(
            new Expr.Branch(Exprs.compare(repeated, ">", ZERO), positive.apply(repeated)),
            new Expr.Branch(Exprs.compare(repeated, "=", ZERO), zero));
    return new Expr.Case(null, branches, negative.apply(repeated), INTEGER);
  }

  private static Expr instr(Arguments arguments) {
    Expr text = text(arguments);
    Expr sought = toText(arguments.get(1));
    if (arguments.anyIsNull()) {
      return Scalars.nullOf(INTEGER);
    }
    if (!arguments.has(2)) {
      return Exprs.template("POSITION({} IN {})", INTEGER, Nature.FUNCTION, sought, text);
    }
    Expr start = toInteger(arguments.get(2));
    Search search = new Search(text, sought, occurrence(arguments));
    Expr found = bySign(arguments, start, search::forwards, ZERO, search::backwards);
    return Scalars.unlessNull(
        List.of(text, sought, start),
        function("COALESCE", INTEGER, found, ZERO),
        arguments.function());
  }

  private static int occurrence(Arguments arguments) {
    int occurrence =
        Scalars.numberConstant(toInteger(arguments.getOr(3, ONE)))
            .map(BigDecimal::intValueExact)
            .filter(constant -> constant <= MAX_OCCURRENCE)
            .orElseThrow(
                () ->
                    arguments.unsupported(
                        "unless the occurrence is a literal of at most " + MAX_OCCURRENCE));
    if (occurrence < 1) {
      throw Problem.NUMBER_OUT_OF_RANGE.because(
          "INSTR counts occurrences from 1, not %s.", occurrence);
    }
    return occurrence;
  }

  /** Finds an occurrence by starting each search one character past the last find. */
  private record Search(Expr text, Expr sought, int occurrence) {
    Expr forwards(Expr start) {
      return find(Builtin.FIND, start, found -> plus(found, 1));
    }

    Expr backwards(Expr start) {
      return find(
          Builtin.FIND_BACKWARDS,
          start,
          found -> plus(Exprs.operator(found, "-", length(text), INTEGER), -2));
    }

    private Expr find(Builtin direction, Expr start, UnaryOperator<Expr> nextStart) {
      Expr found = call(direction, INTEGER, text, sought, start);
      for (int count = 1; count < occurrence; count++) {
        found = call(direction, INTEGER, text, sought, nextStart.apply(found));
      }
      return found;
    }
  }

  private static Expr regexpLike(Arguments arguments) {
    if (Exprs.isNullLiteral(arguments.get(1))) {
      return Scalars.nullOf(ScalarType.BOOLEAN);
    }
    String options =
        Exprs.isNullLiteral(arguments.getOr(2, Literal.NULL)) ? "" : arguments.constant(2);
    if (!options.chars().allMatch(option -> "icnm".indexOf(option) >= 0)) {
      throw arguments.unsupported("with options other than i, c, n and m");
    }
    boolean ignoresCase = options.lastIndexOf('i') > options.lastIndexOf('c');
    String pattern =
        PosixPattern.portable(arguments.constant(1), options.contains("n"), options.contains("m"));
    return call(
        ignoresCase ? Builtin.MATCHES_IGNORING_CASE : Builtin.MATCHES,
        ScalarType.BOOLEAN,
        text(arguments),
        Literal.of(pattern));
  }
}

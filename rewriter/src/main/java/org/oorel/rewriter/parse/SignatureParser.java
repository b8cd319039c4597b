package org.oorel.rewriter.parse;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Dialect;
import org.oorel.catalog.Method;
import org.oorel.catalog.Name;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.lex.Token;
import org.oorel.rewriter.syntax.MethodSyntax;
import org.oorel.rewriter.syntax.ObjectName;
import org.oorel.rewriter.syntax.TypeSyntax;

/** Method signatures, in Oracle's spelling and in the standard's. */
final class SignatureParser {
  private static final Set<String> ORACLE_MODIFIERS =
      Set.of("NOT", "FINAL", "INSTANTIABLE", "OVERRIDING", "MAP", "ORDER");
  private static final Set<String> ORACLE_KINDS = Set.of("MEMBER", "STATIC", "CONSTRUCTOR");
  private static final Set<String> STANDARD_MODIFIERS =
      Set.of("OVERRIDING", "INSTANCE", "STATIC", "CONSTRUCTOR");

  /** Characteristics that promise something about a body, and change nothing in how it runs. */
  private static final List<String> PROMISES =
      List.of(
          "LANGUAGE SQL",
          "NOT DETERMINISTIC",
          "CONTAINS SQL",
          "NO SQL",
          "READS SQL DATA",
          "MODIFIES SQL DATA",
          "NO EXTERNAL ACTION",
          "EXTERNAL ACTION",
          "CALLED ON NULL INPUT",
          "CALL ON NULL INPUT",
          "STATIC DISPATCH",
          "PARAMETER STYLE SQL",
          "SELF AS LOCATOR",
          "AUTHID DEFINER",
          "AUTHID CURRENT_USER",
          "PARALLEL_ENABLE",
          "RESULT_CACHE");

  private final Cursor in;
  private final ExpressionParser expressions;
  private final TypeParser types;

  SignatureParser(Cursor in, ExpressionParser expressions) {
    this.in = in;
    this.expressions = expressions;
    this.types = new TypeParser(in);
  }

  /** Attributes may be called MAP, MEMBER or FINAL, so this looks as far as FUNCTION. */
  boolean seesOracleMethod() {
    int ahead = 0;
    while (in.peek(ahead).isIn(ORACLE_MODIFIERS)) {
      ahead++;
    }
    return in.peek(ahead).isIn(ORACLE_KINDS)
        && (in.peek(ahead + 1).is("FUNCTION") || in.peek(ahead + 1).is("PROCEDURE"));
  }

  MethodSyntax oracleMethod() {
    Set<Method.Trait> traits = EnumSet.noneOf(Method.Trait.class);
    Method.Kind kind = Method.Kind.INSTANCE;
    while (!in.peek().isIn(ORACLE_KINDS)) {
      boolean negated = in.accept("NOT");
      Token word = in.take();
      if (word.is("MAP") || word.is("ORDER")) {
        kind = Method.Kind.valueOf(word.upper());
      } else if (word.is("INSTANTIABLE") && negated) {
        traits.add(Method.Trait.NOT_INSTANTIABLE);
      } else if (!negated && (word.is("FINAL") || word.is("OVERRIDING"))) {
        traits.add(Method.Trait.valueOf(word.upper()));
      }
    }
    Token binding = in.take();
    if (!binding.is("MEMBER")) {
      if (kind != Method.Kind.INSTANCE) {
        throw Problem.SYNTAX.at(binding.start(), "A MAP or ORDER method is a MEMBER FUNCTION.");
      }
      kind = Method.Kind.valueOf(binding.upper());
    }
    boolean function = in.take().is("FUNCTION");
    int at = in.at();
    Name name = in.name();
    List<MethodSyntax.Parameter> parameters = oracleParameters();
    if (kind != Method.Kind.STATIC
        && !parameters.isEmpty()
        && parameters.get(0).name().is("SELF")) {
      boolean changes = parameters.get(0).mode() != Method.Mode.IN;
      if (changes == function && kind == Method.Kind.INSTANCE) {
        traits.add(changes ? Method.Trait.SELF_IN_OUT : Method.Trait.SELF_IN);
      }
      parameters = parameters.subList(1, parameters.size());
    }
    TypeSyntax result = null;
    if (function) {
      in.expect("RETURN");
      if (in.accept("SELF", "AS", "RESULT")) {
        traits.add(Method.Trait.SELF_AS_RESULT);
      } else {
        result = types.type();
      }
    }
    if (in.accept("DETERMINISTIC")) {
      traits.add(Method.Trait.DETERMINISTIC);
    }
    return new MethodSyntax(at, name, kind, traits, parameters, result);
  }

  boolean seesStandardMethod() {
    int ahead = 0;
    while (in.peek(ahead).isIn(STANDARD_MODIFIERS)) {
      ahead++;
    }
    return in.peek(ahead).is("METHOD");
  }

  /** Where a signature only {@code refers} to a declared one, it may leave out the result. */
  MethodSyntax standardMethod(boolean refers) {
    Set<Method.Trait> traits = EnumSet.noneOf(Method.Trait.class);
    if (in.accept("OVERRIDING")) {
      traits.add(Method.Trait.OVERRIDING);
    }
    Method.Kind kind =
        in.sees("METHOD") || in.sees("OVERRIDING")
            ? Method.Kind.INSTANCE
            : Method.Kind.valueOf(in.take().upper());
    in.expect("METHOD");
    int at = in.at();
    Name name = in.name();
    List<MethodSyntax.Parameter> parameters = parameters(this::standardParameter);
    if (!refers && !in.sees("RETURNS")) {
      throw in.expected("RETURNS");
    }
    TypeSyntax result = in.accept("RETURNS") ? types.type() : null;
    characteristics(traits);
    return new MethodSyntax(at, name, kind, traits, parameters, result);
  }

  /** A routine's signature, and its specific name. */
  record Header(MethodSyntax signature, @Nullable Name specificName) {}

  /** What follows the name of a function or procedure. */
  Header routine(ObjectName name, boolean function) {
    boolean oracle = in.dialect() == Dialect.ORACLE;
    List<MethodSyntax.Parameter> parameters =
        oracle ? oracleParameters() : parameters(this::standardParameter);
    TypeSyntax result = null;
    if (function || in.sees("RETURNING")) {
      if (!(oracle ? in.accept("RETURN") : in.acceptAny("RETURNS", "RETURNING"))) {
        throw in.expected(oracle ? "RETURN" : "RETURNS");
      }
      result = types.type();
      in.refuse("functions that return several values", ",");
    }
    Set<Method.Trait> traits = EnumSet.noneOf(Method.Trait.class);
    Name specificName = characteristics(traits);
    return new Header(
        new MethodSyntax(name.at(), name.name(), Method.Kind.STATIC, traits, parameters, result),
        specificName);
  }

  List<MethodSyntax.Parameter> oracleParameters() {
    return parameters(this::oracleParameter);
  }

  /** Adds to {@code traits}, and gives the specific name if there is one. */
  private @Nullable Name characteristics(Set<Method.Trait> traits) {
    Name specificName = null;
    while (true) {
      if (in.accept("SELF", "AS", "RESULT")) {
        traits.add(Method.Trait.SELF_AS_RESULT);
      } else if (in.accept("DETERMINISTIC")) {
        traits.add(Method.Trait.DETERMINISTIC);
      } else if (in.accept("RETURNS", "NULL", "ON", "NULL", "INPUT")
          || in.accept("RETURN", "NULL", "ON", "NULL", "INPUT")) {
        traits.add(Method.Trait.NULL_ON_NULL_INPUT);
      } else if (in.accept("SPECIFIC")) {
        specificName = in.objectName().name();
      } else if (in.sees("WITH", "(") && in.accept("WITH")) {
        in.skipParentheses();
      } else if (PROMISES.stream().noneMatch(promise -> in.accept(promise.split(" ", -1)))) {
        in.refuse("routines in the language " + in.peek(1).upper(), "LANGUAGE");
        return specificName;
      }
    }
  }

  private List<MethodSyntax.Parameter> parameters(Supplier<MethodSyntax.Parameter> parameter) {
    return !in.sees("(") || in.accept("(", ")") ? List.of() : in.inParentheses(parameter);
  }

  private MethodSyntax.Parameter oracleParameter() {
    Name name = in.name();
    Method.Mode mode = mode();
    in.accept("NOCOPY");
    TypeSyntax type = types.type();
    return new MethodSyntax.Parameter(
        name,
        mode,
        type,
        in.acceptAny("DEFAULT", ":=") ? expressions.fragment(expressions::expression) : null);
  }

  private MethodSyntax.Parameter standardParameter() {
    Method.Mode mode = mode();
    boolean unnamed = in.peek(1).is("(") || in.peek(1).is(",") || in.peek(1).is(")");
    Name name = unnamed ? Name.exactly("") : in.name();
    TypeSyntax type = types.type();
    return new MethodSyntax.Parameter(
        name,
        mode,
        type,
        in.accept("DEFAULT") ? expressions.fragment(expressions::expression) : null);
  }

  private Method.Mode mode() {
    if (in.accept("IN", "OUT") || in.accept("INOUT")) {
      return Method.Mode.IN_OUT;
    }
    return !in.accept("IN") && in.accept("OUT") ? Method.Mode.OUT : Method.Mode.IN;
  }
}

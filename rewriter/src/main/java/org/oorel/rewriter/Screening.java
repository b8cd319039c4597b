package org.oorel.rewriter;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.Dialect;
import org.oorel.catalog.Name;
import org.oorel.catalog.SchemaObject;
import org.oorel.catalog.UserType;
import org.oorel.rewriter.backend.Capability;
import org.oorel.rewriter.lex.Lexer;
import org.oorel.rewriter.lex.Token;
import org.oorel.rewriter.plan.Environment;

/**
 * What one pass over a statement's tokens tells, without parsing. It may take a column for a
 * managed table of the same name, which parsing clears up, but it never misses a managed name.
 *
 * @param mayNameManaged whether a managed name stands where a table, type or index could
 * @param objectSyntax whether this is DDL that only oorel understands
 * @param oracleMeaning whether it has a token that a backend reads differently from Oracle
 */
record Screening(boolean mayNameManaged, boolean objectSyntax, boolean oracleMeaning) {
  /** After these comes a value or an alias, never a table. */
  private static final Set<String> BEFORE_VALUES =
      Set.of(
          "SELECT",
          "WHERE",
          "AND",
          "OR",
          "SET",
          "BY",
          "AS",
          "WHEN",
          "THEN",
          "ELSE",
          "DISTINCT",
          "HAVING",
          "=",
          "<",
          ">",
          "<>",
          "<=",
          ">=",
          "+",
          "-",
          "*",
          "||");

  private static final Set<String> BEFORE_TYPES =
      Set.of("AS", "OF", "TYPE", "UNDER", "::", "ONLY", "REF");
  private static final Set<String> AFTER_TYPES = Set.of("(", ".", "::");
  private static final Set<String> DEFINING = Set.of("CREATE", "ALTER", "DROP", "DECLARE", "BEGIN");
  private static final Set<String> ORACLE_MEANING =
      Set.of("||", "/", "DATE", "NUMBER", "VARCHAR2", "SYSDATE", "ROWNUM", "NEXTVAL");
  private static final Set<String> STANDARD_TYPE_WORDS =
      Set.of(
          "UNDER",
          "OBJECT",
          "FINAL",
          "INSTANTIABLE",
          "METHOD",
          "DB2SQL",
          "COMPARISONS",
          "BODY",
          "VARRAY",
          "TABLE");

  static Screening of(String sql, Environment environment) {
    Lexer lexer = new Lexer(sql);
    Token token = lexer.next();
    token = token.is("/") ? lexer.next() : token;
    boolean defining = token.isIn(DEFINING);
    if (!defining && environment.catalog().isEmpty() && environment.dialect() != Dialect.ORACLE) {
      return new Screening(false, false, false);
    }
    boolean managed = false;
    boolean oracle = false;
    Token qualifier = null;
    Token beforeName = token;
    Token previous = token;
    while (token.kind() != Token.Kind.END) {
      Token next = lexer.next();
      if (token.isName()) {
        boolean qualified = previous.is(".") && qualifier != null;
        beforeName = qualified ? beforeName : previous;
        managed =
            managed
                || isManaged(
                    environment, qualified ? qualifier : null, token, beforeName, next, defining);
        qualifier = token;
      }
      oracle =
          oracle
              || (environment.dialect() == Dialect.ORACLE
                  && (token.isIn(ORACLE_MEANING)
                      || (token.kind() == Token.Kind.STRING && token.text().isEmpty())));
      previous = token;
      token = next;
    }
    return new Screening(
        managed, defining && hasObjectSyntax(Lexer.tokenize(sql), environment), oracle);
  }

  private static boolean isManaged(
      Environment environment,
      @Nullable Token qualifier,
      Token token,
      Token before,
      Token next,
      boolean defining) {
    Catalog catalog = environment.catalog();
    Name name = token.name();
    String key = name.key();
    if (defining
        && (catalog.hasIndexNamed(key)
            || (before.is("SCHEMA") || before.is("EXISTS") || before.is(","))
                && holdsObjects(environment, name))) {
      return true;
    }
    for (SchemaObject object : catalog.named(key)) {
      String schema = object.name().schema();
      boolean inSight =
          qualifier == null
              ? environment.searchPath().contains(schema)
              : environment.backend().identifiers().fold(qualifier.name()).equals(schema);
      boolean placed =
          object instanceof UserType
              ? defining || before.isIn(BEFORE_TYPES) || next.isIn(AFTER_TYPES)
              : !before.isIn(BEFORE_VALUES);
      if (inSight && placed && object.name().name().matches(name)) {
        return true;
      }
    }
    return false;
  }

  private static boolean holdsObjects(Environment environment, Name schema) {
    String exact = environment.backend().identifiers().fold(schema);
    return environment.catalog().objects().stream()
        .anyMatch(object -> object.name().schema().equals(exact));
  }

  private static boolean hasObjectSyntax(List<Token> tokens, Environment environment) {
    for (int i = 0; i + 2 < tokens.size(); i++) {
      Token token = tokens.get(i);
      boolean verb =
          token.is("CREATE") || token.is("REPLACE") || token.is("DROP") || token.is("EDITIONABLE");
      if (verb
          && (tokens.get(i + 1).is("ROW") || tokens.get(i + 1).is("DISTINCT"))
          && tokens.get(i + 2).is("TYPE")) {
        return true;
      }
      if (verb
          && tokens.get(i + 1).is("TYPE")
          && tokens.get(i + 2).isName()
          && isOurType(token, outsideParentheses(tokens, i + 2), environment)) {
        return true;
      }
      if (token.is("CREATE")
          && tokens.get(i + 1).is("TABLE")
          && isTypedTable(outsideParentheses(tokens, i + 2), environment)) {
        return true;
      }
    }
    return false;
  }

  /** A backend's own CREATE TYPE, such as PostgreSQL's composite or enum, stays its own. */
  private static boolean isOurType(Token verb, List<Token> rest, Environment environment) {
    if (verb.is("DROP")) {
      return rest.get(0).is("BODY")
          || rest.stream().skip(1).anyMatch(token -> token.is("FORCE") || token.is("VALIDATE"));
    }
    if (rest.stream().skip(1).anyMatch(token -> token.is("ENUM") || token.is("RANGE"))) {
      return false;
    }
    boolean composite =
        rest.size() > 2 && rest.get(rest.size() - 2).is("AS") && rest.get(rest.size() - 1).is("(");
    return (rest.get(0).is("BODY") && rest.size() > 3)
        || rest.stream().skip(1).anyMatch(token -> token.isIn(STANDARD_TYPE_WORDS))
        || environment.dialect() == Dialect.STANDARD
        || environment.dialect() == Dialect.ORACLE
        || (composite && !environment.backend().has(Capability.COMPOSITE_TYPES));
  }

  private static boolean isTypedTable(List<Token> rest, Environment environment) {
    for (int i = 1; i + 1 < rest.size() && !rest.get(i).is("AS"); i++) {
      boolean foreignOf =
          rest.get(i + 1).is("TYPE")
              || !environment.backend().has(Capability.COMPOSITE_TYPES)
              || environment.dialect() != Dialect.NONE;
      if (rest.get(i).is("UNDER")
          || (rest.get(i).is("OF") && !rest.get(i - 1).is("PARTITION") && foreignOf)) {
        return true;
      }
    }
    return false;
  }

  /** The rest of a definition, with each parenthesised part reduced to its opening parenthesis. */
  private static List<Token> outsideParentheses(List<Token> tokens, int from) {
    List<Token> outside = new ArrayList<>();
    int depth = 0;
    for (Token token : tokens.subList(from, tokens.size() - 1)) {
      if (depth == 0 && !outside.isEmpty() && (token.is(";") || token.is("CREATE"))) {
        break;
      }
      if (depth == 0) {
        outside.add(token);
      }
      depth += token.is("(") ? 1 : token.is(")") ? -1 : 0;
    }
    return outside;
  }
}

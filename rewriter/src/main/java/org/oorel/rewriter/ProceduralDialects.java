package org.oorel.rewriter;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Dialect;
import org.oorel.rewriter.backend.Capability;
import org.oorel.rewriter.lex.Lexer;
import org.oorel.rewriter.lex.Token;
import org.oorel.rewriter.plan.Environment;

/** Tells from its tokens whether a statement is procedural, and in whose language. */
final class ProceduralDialects {
  private static final Set<String> METHOD_WORDS =
      Set.of("METHOD", "INSTANCE", "STATIC", "CONSTRUCTOR", "ORDERING");
  private static final Set<String> PSM_WORDS = Set.of("SET", "CALL", "SIGNAL", "LEAVE", "REPEAT");

  private ProceduralDialects() {}

  /**
   * The language of a block, routine or trigger that is oorel's to run. A backend's own routines
   * stay its own, so with no dialect set only a form that no backend has, or one that names a
   * managed object, is ours.
   */
  static Optional<Dialect> of(String sql, Environment environment, boolean namesManaged) {
    Token first = firstToken(sql);
    if (!first.is("CREATE")
        && !first.is("BEGIN")
        && !first.is("DECLARE")
        && !first.is("<<")
        && !isLabel(sql, first)) {
      return Optional.empty();
    }
    List<Token> tokens = new ArrayList<>(Lexer.tokenize(sql.substring(first.start())));
    while (tokens.size() > 1
        && (last(tokens).kind() == Token.Kind.END
            || last(tokens).is(";")
            || last(tokens).is("/"))) {
      tokens.remove(tokens.size() - 1);
    }
    if (tokens.size() < 3) {
      return Optional.empty();
    }
    return Optional.ofNullable(
        first.is("CREATE")
            ? definition(tokens, environment, namesManaged)
            : block(tokens, environment.dialect()));
  }

  private static Token firstToken(String sql) {
    Lexer lexer = new Lexer(sql);
    Token first = lexer.next();
    return first.is("/") ? lexer.next() : first;
  }

  private static boolean isLabel(String sql, Token first) {
    return first.isName() && sql.startsWith(":", first.end()) && !sql.startsWith("::", first.end());
  }

  private static @Nullable Dialect block(List<Token> tokens, Dialect connection) {
    if (tokens.get(0).is("BEGIN")
        && (tokens.get(1).isIn(Effects.TRANSACTION_WORDS) || tokens.get(2).is("DEFERRABLE"))) {
      return null;
    }
    if (tokens.get(0).is("DECLARE")
        && tokens.stream()
            .skip(2)
            .takeWhile(token -> !token.is(";") && !token.is("IS"))
            .anyMatch(token -> token.is("CURSOR"))) {
      return null;
    }
    if (tokens.get(0).is("DECLARE")
        || tokens.get(0).is("<<")
        || tokens.stream().anyMatch(token -> token.is(":="))) {
      return Dialect.ORACLE;
    }
    boolean psm =
        !tokens.get(0).is("BEGIN")
            || tokens.get(1).is("ATOMIC")
            || tokens.get(1).is("NOT")
            || connection == Dialect.STANDARD
            || (connection != Dialect.ORACLE
                && IntStream.range(1, tokens.size())
                    .anyMatch(
                        i ->
                            (i == 1 || tokens.get(i - 1).is(";"))
                                && (tokens.get(i).isIn(PSM_WORDS) || tokens.get(i).is("DECLARE"))));
    return psm ? Dialect.STANDARD : Dialect.ORACLE;
  }

  private static @Nullable Dialect definition(
      List<Token> tokens, Environment environment, boolean namesManaged) {
    int at = tokens.get(1).is("OR") ? 3 : 1;
    at +=
        at < tokens.size()
                && (tokens.get(at).is("EDITIONABLE") || tokens.get(at).is("NONEDITIONABLE"))
            ? 1
            : 0;
    if (at + 2 >= tokens.size()) {
      return null;
    }
    Token kind = tokens.get(at);
    if (kind.is("PACKAGE")
        || (kind.is("TYPE")
            && tokens.get(at + 1).is("BODY")
            && tokens.get(at + 2).isName()
            && !tokens.get(at + 2).is("AS"))) {
      return Dialect.ORACLE;
    }
    if (kind.isIn(METHOD_WORDS)) {
      return Dialect.STANDARD;
    }
    List<Token> rest = Screening.outsideParentheses(tokens, at + 1);
    if (kind.is("TRIGGER")) {
      return trigger(rest, environment.dialect(), namesManaged);
    }
    if (!kind.is("FUNCTION") && !kind.is("PROCEDURE")) {
      return null;
    }
    Dialect dialect = routine(tokens, rest, environment.dialect());
    boolean backendLanguage =
        IntStream.range(1, rest.size())
            .anyMatch(
                i ->
                    rest.get(i - 1).is("LANGUAGE")
                        && !rest.get(i).is("SQL")
                        && !rest.get(i).is("JAVA")
                        && !rest.get(i).is("C"));
    boolean claimed =
        dialect != Dialect.STANDARD
            || namesManaged
            || environment.dialect() == Dialect.STANDARD
            || !environment.backend().has(Capability.STORED_ROUTINES);
    return claimed && !backendLanguage ? dialect : null;
  }

  private static Dialect routine(List<Token> tokens, List<Token> header, Dialect connection) {
    boolean spl =
        IntStream.range(1, tokens.size())
            .anyMatch(
                i ->
                    tokens.get(i - 1).is("END")
                        && (tokens.get(i).is("FUNCTION") || tokens.get(i).is("PROCEDURE")));
    int next = 1;
    while (next < header.size()
        && (header.get(next).is(".") || header.get(next - 1).is(".") || header.get(next).is("("))) {
      next++;
    }
    Token word = header.get(Math.min(next, header.size() - 1));
    boolean quoted = next + 1 < header.size() && header.get(next + 1).kind() == Token.Kind.STRING;
    if (spl || word.is("RETURNING")) {
      return Dialect.INFORMIX;
    }
    if ((word.is("RETURN")
            && (connection == Dialect.ORACLE
                || header.stream().anyMatch(token -> token.is("IS") || token.is("AS"))))
        || word.is("IS")
        || word.is("AUTHID")
        || (word.is("AS") && (!quoted || connection == Dialect.ORACLE))) {
      return Dialect.ORACLE;
    }
    return connection == Dialect.INFORMIX ? Dialect.INFORMIX : Dialect.STANDARD;
  }

  /** A trigger that calls a backend's function or class is the backend's. */
  private static @Nullable Dialect trigger(
      List<Token> header, Dialect connection, boolean namesManaged) {
    if (header.stream()
        .limit(6)
        .takeWhile(token -> !token.is("ON"))
        .noneMatch(
            token ->
                token.is("BEFORE")
                    || token.is("AFTER")
                    || token.is("INSTEAD")
                    || token.is("FOR"))) {
      return Dialect.INFORMIX;
    }
    for (int i = 1; i < header.size(); i++) {
      Token token = header.get(i);
      if (token.is("EXECUTE") || (token.is("CALL") && connection != Dialect.ORACLE)) {
        return null;
      }
      if (token.is("BEGIN") || token.is("DECLARE") || token.is("CALL")) {
        boolean psm =
            connection == Dialect.STANDARD
                || (i + 1 < header.size() && header.get(i + 1).is("ATOMIC"));
        return psm ? Dialect.STANDARD : Dialect.ORACLE;
      }
    }
    if (connection == Dialect.STANDARD
        || (namesManaged
            && connection != Dialect.ORACLE
            && last(header).kind() != Token.Kind.STRING)) {
      return Dialect.STANDARD;
    }
    return last(header).kind() == Token.Kind.STRING
            && (namesManaged || connection == Dialect.ORACLE)
        ? Dialect.ORACLE
        : null;
  }

  private static Token last(List<Token> tokens) {
    return tokens.get(tokens.size() - 1);
  }
}

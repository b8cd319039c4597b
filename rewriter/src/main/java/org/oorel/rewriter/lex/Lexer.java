package org.oorel.rewriter.lex;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads tokens one at a time. It never fails, since it also reads statements that are not ours. */
public final class Lexer {
  /** Longer symbols stand before those they start with. */
  private static final List<String> SYMBOLS =
      List.of(
          "!~~*", "~~*", "!~~", "??|", "??&", "@??", "-|-", ">>=", "<<=", "<=>", "<#>", "~~", "^@",
          "#-", "@?", "&<", "&>", "->>", "#>>", "!~*", "<->", "||", "::", ":=", "=>", "<=", ">=",
          "<>", "!=", "^=", "->", "..", "**", "#>", "@>", "<@", "&&", "<<", ">>", "~*", "!~", "@@",
          "??");

  private final String source;
  private int position;

  /**
   * Cleared by the first comment that does not close as a nested one, so that one search fails at
   * most.
   */
  private boolean commentsNest = true;

  public Lexer(String source) {
    this.source = source;
  }

  /** All tokens, the last of which is END. See {@link TextLimits} for what bounds them. */
  public static List<Token> tokenize(String source) {
    Lexer lexer = new Lexer(source);
    List<Token> tokens = new ArrayList<>();
    Token token;
    do {
      token = lexer.next();
      tokens.add(token);
    } while (token.kind() != Token.Kind.END);
    return tokens;
  }

  public Token next() {
    if (!skipBlanks()) {
      return unclosed(position);
    }
    int start = position;
    if (start >= source.length()) {
      return new Token(Token.Kind.END, "", start, start);
    }
    char first = source.charAt(start);
    if (first == '\'') {
      return quoted(Token.Kind.STRING, start, start);
    }
    if (first == '"' || first == '`') {
      return quoted(
          first == '"' ? Token.Kind.QUOTED_NAME : Token.Kind.BACKQUOTED_NAME, start, start);
    }
    if (isDigit(first) || (first == '.' && isDigit(at(start + 1)))) {
      return number(start);
    }
    if (first == '_' || Character.isLetter(source.codePointAt(start))) {
      return word(start);
    }
    return first == '$' ? dollar(start) : symbol(start);
  }

  /** As {@link #next}, but it may pass over words and commas, without the cost of a token. */
  public Token nextOfInterest() {
    for (int end = position; ; end++) {
      char c = at(end);
      if (c == ' ' || c == ',') {
        position = end + 1;
      } else if (!isAsciiLetter(c) && !(end > position && (isDigit(c) || c == '_'))) {
        return next();
      }
    }
  }

  /** False if a comment is never closed. */
  private boolean skipBlanks() {
    while (position < source.length()) {
      char c = source.charAt(position);
      if (Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF') {
        position++;
      } else if ((c == '-' || c == '/') && at(position + 1) == c) {
        while (position < source.length() && at(position) != '\n' && at(position) != '\r') {
          position++;
        }
      } else if (c == '/' && at(position + 1) == '*') {
        int end = endOfComment(position);
        if (end < 0) {
          return false;
        }
        position = end;
      } else {
        break;
      }
    }
    return true;
  }

  /** Comments nest, as in the standard. One that would not close so is read as Oracle reads it. */
  private int endOfComment(int start) {
    if (!commentsNest) {
      int close = source.indexOf("*/", start + 2);
      return close < 0 ? close : close + 2;
    }
    int depth = 0;
    int firstClose = -1;
    int index = start;
    while (index < source.length()) {
      if (source.startsWith("/*", index)) {
        depth++;
        index += 2;
      } else if (source.startsWith("*/", index)) {
        index += 2;
        firstClose = firstClose < 0 ? index : firstClose;
        if (--depth == 0) {
          return index;
        }
      } else {
        index++;
      }
    }
    commentsNest = false;
    return firstClose;
  }

  private Token quoted(Token.Kind kind, int start, int open) {
    char mark = source.charAt(open);
    StringBuilder value = new StringBuilder();
    int from = open + 1;
    while (true) {
      int close = source.indexOf(mark, from);
      if (close < 0) {
        return unclosed(start);
      }
      value.append(source, from, close);
      if (at(close + 1) != mark) {
        return finish(kind, value.toString(), start, close + 1);
      }
      value.append(mark);
      from = close + 2;
    }
  }

  private Token word(int start) {
    int end = start;
    while (end < source.length()
        && continuesName(source.codePointAt(end))
        && !isPathOperator(end)) {
      end += Character.charCount(source.codePointAt(end));
    }
    String text = source.substring(start, end);
    if (text.equalsIgnoreCase("U") && at(end) == '&' && at(end + 1) == '\'') {
      return backendLiteral(start, end + 1, false);
    }
    if (at(end) != '\'') {
      return finish(Token.Kind.WORD, text, start, end);
    }
    return switch (text.toUpperCase(Locale.ROOT)) {
      case "N" -> quoted(Token.Kind.STRING, start, end);
      case "Q", "NQ" -> bracketed(start, end + 1);
      case "X", "B" -> backendLiteral(start, end, false);
      case "E" -> backendLiteral(start, end, true);
      default -> finish(Token.Kind.WORD, text, start, end);
    };
  }

  /** PostgreSQL's {@code doc#>>'{a}'}, as opposed to Oracle's {@code part#>5}. */
  private boolean isPathOperator(int start) {
    if (at(start) != '#' || (at(start + 1) != '>' && at(start + 1) != '-')) {
      return false;
    }
    int next = start + 2;
    while (at(next) == ' ') {
      next++;
    }
    return source.startsWith(">>", start + 1)
        || source.startsWith("'{", next)
        || source.regionMatches(true, next, "ARRAY[", 0, 6);
  }

  /** Oracle's {@code q'[text]'}. */
  private Token bracketed(int start, int open) {
    int pair = "[({<".indexOf(at(open));
    char closer = pair < 0 ? at(open) : "])}>".charAt(pair);
    int close = source.indexOf(closer + "'", open + 1);
    return close < 0
        ? unclosed(start)
        : finish(Token.Kind.STRING, source.substring(open + 1, close), start, close + 2);
  }

  private Token backendLiteral(int start, int open, boolean backslashEscapes) {
    int index = open + 1;
    while (index < source.length()) {
      char c = source.charAt(index);
      if ((c == '\\' && backslashEscapes) || (c == '\'' && at(index + 1) == '\'')) {
        index += 2;
      } else if (c == '\'') {
        return finish(
            Token.Kind.BACKEND_LITERAL, source.substring(start, index + 1), start, index + 1);
      } else {
        index++;
      }
    }
    return unclosed(start);
  }

  private Token dollar(int start) {
    int end = start + 1;
    while (at(end) == '_' || Character.isLetter(at(end)) || (end > start + 1 && isDigit(at(end)))) {
      end++;
    }
    if (at(end) != '$') {
      return symbol(start);
    }
    String tag = source.substring(start, end + 1);
    int close = source.indexOf(tag, end + 1);
    return close < 0
        ? unclosed(start)
        : finish(Token.Kind.STRING, source.substring(end + 1, close), start, close + tag.length());
  }

  private Token number(int start) {
    int end = digits(start);
    if (at(end) == '.' && at(end + 1) != '.') {
      end = digits(end + 1);
    }
    int exponent = end + (at(end + 1) == '+' || at(end + 1) == '-' ? 2 : 1);
    if ((at(end) == 'e' || at(end) == 'E') && isDigit(at(exponent))) {
      end = digits(exponent);
    }
    // 0x1F or 1_000 must not be read as a number with an alias.
    int joined = end;
    while (joined < source.length() && continuesName(source.charAt(joined))) {
      joined++;
    }
    return finish(
        joined > end ? Token.Kind.BACKEND_LITERAL : Token.Kind.NUMBER,
        source.substring(start, joined),
        start,
        joined);
  }

  private int digits(int from) {
    int end = from;
    while (isDigit(at(end))) {
      end++;
    }
    return end;
  }

  /** The end of one of PostgreSQL's operators {@code ? ?| ?&} before a constant, or else 0. */
  private int keyOperator(int start) {
    int end = start + (at(start + 1) == '|' || at(start + 1) == '&' ? 2 : 1);
    int next = end;
    while (at(next) == ' ') {
      next++;
    }
    boolean array = end > start + 1 && source.regionMatches(true, next, "ARRAY[", 0, 6);
    return at(next) == '\'' || array ? end : 0;
  }

  private Token symbol(int start) {
    int operator = at(start) == '?' ? keyOperator(start) : 0;
    if (operator > 0) {
      return finish(Token.Kind.SYMBOL, source.substring(start, operator), start, operator);
    }
    if (at(start + 1) > ' ' && !Character.isLetterOrDigit(at(start + 1))) {
      for (String symbol : SYMBOLS) {
        if (source.startsWith(symbol, start)) {
          return finish(Token.Kind.SYMBOL, symbol, start, start + symbol.length());
        }
      }
    }
    int end = start + Character.charCount(source.codePointAt(start));
    return finish(
        at(start) == '?' ? Token.Kind.PARAMETER : Token.Kind.SYMBOL,
        source.substring(start, end),
        start,
        end);
  }

  private Token unclosed(int start) {
    return finish(Token.Kind.UNCLOSED, "", start, source.length());
  }

  private Token finish(Token.Kind kind, String text, int start, int end) {
    position = end;
    return new Token(kind, text, start, end);
  }

  private char at(int index) {
    return index < source.length() ? source.charAt(index) : '\0';
  }

  private static boolean isAsciiLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean continuesName(int c) {
    return c == '_'
        || c == '$'
        || c == '#'
        || Character.isLetterOrDigit(c)
        || Character.getType(c) == Character.NON_SPACING_MARK;
  }
}

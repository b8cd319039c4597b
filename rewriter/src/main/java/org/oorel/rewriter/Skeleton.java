package org.oorel.rewriter;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oorel.rewriter.lex.Lexer;
import org.oorel.rewriter.lex.Token;

/**
 * A statement with its literals taken out.
 *
 * @param text has a mark in the place of each, which tells its type
 * @param values a {@code BigDecimal} or a {@code String} for each
 */
public record Skeleton(String text, List<Object> values, List<Integer> offsets) {
  private static final char MARK = '\0';

  /** Longer statements seldom come again, whatever their literals. */
  private static final int LONGEST_TEXT = 8192;

  private static final int LONGEST_NUMBER = 18;

  /** Null if it has no literal that another statement could change. */
  public static @Nullable Skeleton of(String sql) {
    // Backends disagree on where a text with a backslash ends.
    if (sql.length() > LONGEST_TEXT || sql.indexOf(MARK) >= 0 || sql.indexOf('\\') >= 0) {
      return null;
    }
    StringBuilder text = new StringBuilder(sql.length() + 8);
    List<Object> values = new ArrayList<>();
    List<Integer> offsets = new ArrayList<>();
    int copied = 0;
    Lexer lexer = new Lexer(sql);
    for (Token token = lexer.nextOfInterest();
        token.kind() != Token.Kind.END;
        token = lexer.nextOfInterest()) {
      Object value = valueOf(token, sql);
      if (value != null) {
        text.append(sql, copied, token.start()).append(MARK).append(typeOf(value));
        copied = token.end();
        values.add(value);
        offsets.add(token.start());
      }
    }
    return values.isEmpty()
        ? null
        : new Skeleton(text.append(sql, copied, sql.length()).toString(), values, offsets);
  }

  /**
   * Only what is spelled in one way alone. An empty text may be NULL, and an exponent makes another
   * type.
   */
  private static @Nullable Object valueOf(Token token, String sql) {
    String text = token.text();
    if (token.kind() == Token.Kind.STRING) {
      return sql.charAt(token.start()) == '\'' && !text.isEmpty() ? text : null;
    }
    if (token.kind() != Token.Kind.NUMBER || text.length() > LONGEST_NUMBER) {
      return null;
    }
    int point = text.indexOf('.');
    boolean leadingZero = text.charAt(0) == '0' && text.length() > 1 && point != 1;
    if (leadingZero
        || point == 0
        || point == text.length() - 1
        || text.indexOf('e') >= 0
        || text.indexOf('E') >= 0) {
      return null;
    }
    return point < 0 ? BigDecimal.valueOf(Long.parseLong(text)) : new BigDecimal(text);
  }

  private static char typeOf(Object value) {
    if (!(value instanceof BigDecimal number)) {
      return 't';
    }
    return number.scale() > 0 ? 'd' : number.longValue() > Integer.MAX_VALUE ? 'l' : 'i';
  }
}

package org.oorel.rewriter.dialect;

import java.util.Map;
import java.util.Set;
import org.oorel.refusal.Problem;
import org.oorel.refusal.Refusal;

/** Turns one of Oracle's regular expressions into the syntax that a {@link Builtin} takes. */
final class PosixPattern {
  private static final String END_OF_TEXT = "(?!.)";

  private static final Set<String> CLASSES =
      Set.of(
          "alnum", "alpha", "blank", "cntrl", "digit", "graph", "lower", "print", "punct", "space",
          "upper", "xdigit");

  private static final Map<Character, String> ESCAPES =
      Map.of(
          'd', "[0-9]",
          'D', "[^0-9]",
          's', "[[:space:]]",
          'S', "[^[:space:]]",
          'w', "[[:alnum:]_]",
          'W', "[^[:alnum:]_]",
          'A', "^",
          'z', END_OF_TEXT,
          'Z', "(?=\\n?" + END_OF_TEXT + ")");

  private final String source;
  private final StringBuilder result = new StringBuilder();
  private int position;

  private PosixPattern(String source) {
    this.source = source;
  }

  static String portable(String pattern, boolean dotMatchesLineBreak, boolean multiline) {
    return new PosixPattern(pattern).translate(dotMatchesLineBreak, multiline);
  }

  private String translate(boolean dotMatchesLineBreak, boolean multiline) {
    while (position < source.length()) {
      char c = next();
      switch (c) {
        case '.' -> result.append(dotMatchesLineBreak ? "." : "[^\\n]");
        case '^' -> result.append(multiline ? "(?<![^\\n])" : "^");
        case '$' -> result.append(multiline ? "(?![^\\n])" : END_OF_TEXT);
        case '\\' -> result.append(escape(next()));
        case '[' -> bracket();
        case '(' -> {
          if (source.startsWith("?", position)) {
            throw unsupported("(?");
          }
          result.append(c);
        }
        default -> result.append(c);
      }
    }
    return result.toString();
  }

  /** Any other escaped letter is that letter to Oracle, but means something else to a backend. */
  private static String escape(char c) {
    return ESCAPES.getOrDefault(
        c, Character.isLetter(c) || c == '0' ? String.valueOf(c) : "\\" + c);
  }

  /** Within brackets Oracle has no escapes, and a closing bracket that comes first is a member. */
  private void bracket() {
    result.append('[');
    if (source.startsWith("^", position)) {
      result.append(next());
    }
    int first = position;
    for (char c = next(); c != ']' || position == first + 1; c = next()) {
      if (c == '[' && position < source.length() && ":=.".indexOf(source.charAt(position)) >= 0) {
        characterClass();
      } else {
        result.append("\\[]&:^".indexOf(c) >= 0 ? "\\" : "").append(c);
      }
    }
    result.append(']');
  }

  private void characterClass() {
    int end = source.indexOf(":]", position + 1);
    if (source.charAt(position) != ':'
        || end < 0
        || !CLASSES.contains(source.substring(position + 1, end))) {
      throw unsupported("[" + source.charAt(position));
    }
    result.append(source, position - 1, end + 2);
    position = end + 2;
  }

  private char next() {
    if (position == source.length()) {
      throw Problem.INVALID_VALUE.because("The regular expression '%s' ends too soon.", source);
    }
    return source.charAt(position++);
  }

  private Refusal unsupported(String start) {
    return Problem.NOT_SUPPORTED.because(
        "In the regular expression '%s', the part that starts with %s is not supported.",
        source, start);
  }
}

package org.oorel.rewriter.dialect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.oorel.refusal.Problem;

/** Splits one of Oracle's date formats, such as {@code FMDay, DD "of" Month}, into its elements. */
final class DateMask {
  /** An element of a format. One whose name starts with another's is declared before that. */
  enum Element {
    YYYY,
    RRRR,
    YY,
    RR,
    Q,
    MONTH,
    MON,
    MM,
    IW,
    DAY,
    DY,
    DDD,
    DD,
    D,
    HH24,
    HH12,
    HH,
    MI,
    SSSSS,
    SS,
    FF,
    AM,
    PM,
    /** Punctuation, or what stood in double quotes. */
    TEXT
  }

  /**
   * An element as it was written, since its case is that of the name it gives.
   *
   * @param compact whether FM is in force, so that nothing is padded
   */
  record Token(Element element, String text, boolean compact) {}

  private DateMask() {}

  static List<Token> parse(String mask) {
    List<Token> tokens = new ArrayList<>();
    boolean compact = false;
    int at = 0;
    while (at < mask.length()) {
      char c = mask.charAt(at);
      if (startsWith(mask, at, "FM")) {
        compact = !compact;
        at += 2;
      } else if (c == '"') {
        int end = mask.indexOf('"', at + 1);
        if (end < 0) {
          throw Problem.INVALID_DATE.because("The date format '%s' has an unclosed quote.", mask);
        }
        tokens.add(new Token(Element.TEXT, mask.substring(at + 1, end), compact));
        at = end + 1;
      } else if (c == 'X' || c == 'x' || !Character.isLetterOrDigit(c)) {
        // X stands for the decimal point.
        tokens.add(
            new Token(Element.TEXT, Character.isLetter(c) ? "." : String.valueOf(c), compact));
        at++;
      } else {
        Token token = element(mask, at, compact);
        tokens.add(token);
        at += token.text().length();
      }
    }
    return tokens;
  }

  private static Token element(String mask, int at, boolean compact) {
    Element element =
        Arrays.stream(Element.values())
            .filter(
                candidate -> candidate != Element.TEXT && startsWith(mask, at, candidate.name()))
            .findFirst()
            .orElseThrow(
                () ->
                    Problem.NOT_SUPPORTED.because(
                        "The date format '%s' is not supported from '%s' on.",
                        mask, mask.substring(at)));
    int end = at + element.name().length();
    if (element == Element.FF
        && end < mask.length()
        && mask.charAt(end) >= '1'
        && mask.charAt(end) <= '9') {
      end++;
    }
    return new Token(element, mask.substring(at, end), compact);
  }

  private static boolean startsWith(String mask, int at, String word) {
    return mask.regionMatches(true, at, word, 0, word.length());
  }
}

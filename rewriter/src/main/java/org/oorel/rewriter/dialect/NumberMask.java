package org.oorel.rewriter.dialect;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.ScalarType.Kind;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.tree.Builtin;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Expr.Literal;

/**
 * One of Oracle's number formats, such as {@code FM$9,990.00}. The backends have formats of their
 * own that look the same, but differ in zeros, signs and overflow, so they are not used.
 *
 * @param whole the digits and group separators before the point
 * @param fraction the digits after the point; empty if there is no point
 */
record NumberMask(boolean compact, boolean signed, boolean dollar, String whole, String fraction) {
  private static final Pattern SYNTAX =
      Pattern.compile("(FM)?(S)?([$L])?((?:[09][09,G]{0,62}(?<![,G]))?)(?:[.D]([09]{1,62}))?");
  private static final int MAX_DIGITS = 200;

  /** Whether a mask is meant for a number, not for a date. */
  static boolean isOne(String mask) {
    return SYNTAX.matcher(mask.toUpperCase(Locale.ROOT)).matches();
  }

  static NumberMask of(String mask) {
    Matcher parts = SYNTAX.matcher(mask.toUpperCase(Locale.ROOT));
    if (!parts.matches() || (parts.group(4).isEmpty() && parts.group(5) == null)) {
      throw Problem.NOT_SUPPORTED.because(
          "The number format '%s' is not supported. Use FM, S and $ in that order, then 9, 0, group separators and a point.",
          mask);
    }
    return new NumberMask(
        parts.group(1) != null,
        parts.group(2) != null,
        parts.group(3) != null,
        parts.group(4).replace('G', ','),
        Objects.requireNonNullElse(parts.group(5), ""));
  }

  Expr write(Expr number) {
    ScalarType rounded = ScalarType.of(Kind.DECIMAL, MAX_DIGITS, fraction.length());
    Expr text = Scalars.cast(Scalars.cast(number, rounded), ScalarType.TEXT);
    text = withGroups(withLeadingZeros(text));
    if (compact && fraction.endsWith("9")) {
      int optional = fraction.length() - fraction.lastIndexOf('0') - 1;
      text = Patterns.replace(text, "0{1," + optional + "}$", "");
      text = Patterns.replace(text, "^(-?)[.]$", "\\10.");
    }
    if (dollar) {
      text = Patterns.replace(text, "^(-?)", "\\1$");
    }
    if (signed) {
      text = Patterns.replace(text, "^(?!-)", "+");
    }
    String overflow = "^[^0-9.]*(?:[0-9],?){" + (digits(whole) + 1) + "}.*";
    text = Patterns.replace(text, overflow, "#".repeat(width()));
    return compact
        ? text
        : Scalars.call(
            Builtin.PAD_LEFT, ScalarType.TEXT, text, Literal.of(width()), Literal.of(" "));
  }

  /**
   * Gives the whole part a digit for each position from the mask's first 0 on, and no more zeros.
   */
  private Expr withLeadingZeros(Expr text) {
    int zero = whole.indexOf('0');
    int least = zero >= 0 ? digits(whole.substring(zero)) : fraction.isEmpty() ? 1 : 0;
    if (least == 0) {
      return Patterns.replace(text, "^(-?)0", "\\1");
    }
    if (least == 1) {
      return text;
    }
    Expr padded = Patterns.replace(text, "^(-?)", "\\1" + "0".repeat(least));
    return Patterns.replace(padded, "^(-?)0*(?=[0-9]{" + least + "})", "\\1");
  }

  private Expr withGroups(Expr text) {
    Expr grouped = text;
    for (int at = whole.indexOf(','); at >= 0; at = whole.indexOf(',', at + 1)) {
      String following = "([0-9]{" + digits(whole.substring(at)) + "})(?![0-9,])";
      grouped = Patterns.replace(grouped, "^(-?[0-9,]*[0-9])" + following, "\\1,\\2");
    }
    return grouped;
  }

  /** Every element has a column, and so has the sign. */
  private int width() {
    return 1 + (dollar ? 1 : 0) + whole.length() + (fraction.isEmpty() ? 0 : 1 + fraction.length());
  }

  Expr read(Expr text) {
    StringBuilder pattern = new StringBuilder(" *[-+]?").append(dollar ? "[$]?" : "");
    pattern.append("(?:".repeat(whole.length()));
    whole.chars().forEach(element -> pattern.append(element == ',' ? ",?)?" : "[0-9])?"));
    pattern.append("(?:[.][0-9]{0,").append(fraction.length()).append("})? *");
    Expr checked = Patterns.spoilUnless(text, pattern.toString());
    Expr nothing = Literal.of("");
    return Scalars.cast(
        Patterns.replaceText(Patterns.replaceText(checked, ",", nothing), "$", nothing),
        ScalarType.NUMBER);
  }

  private static int digits(String elements) {
    return elements.replace(",", "").length();
  }
}

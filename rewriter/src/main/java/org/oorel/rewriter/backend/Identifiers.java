package org.oorel.rewriter.backend;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.oorel.catalog.Name;

/**
 * How a backend spells names.
 *
 * @param maxBytes the longest name, in UTF-8
 */
public record Identifiers(Folding folding, char quote, int maxBytes) {
  /** What becomes of an unquoted name. */
  public enum Folding {
    UPPER,
    LOWER,
    NONE
  }

  /** The backend's spelling of a name. */
  public String fold(Name name) {
    return name.quoted() ? name.text() : fold(name.text());
  }

  public String fold(String unquoted) {
    return switch (folding) {
      case UPPER -> unquoted.toUpperCase(Locale.ROOT);
      case LOWER -> unquoted.toLowerCase(Locale.ROOT);
      case NONE -> unquoted;
    };
  }

  /** A backend's name as a user would have declared it: unquoted if that gives the same name. */
  public Name unfold(String exact) {
    boolean simple =
        !exact.isEmpty()
            && Character.isLetter(exact.charAt(0))
            && exact.chars().allMatch(c -> Character.isLetterOrDigit(c) || c == '_' || c == '$');
    return new Name(exact, !(simple && fold(exact).equals(exact)));
  }

  public String quoted(String exact) {
    String mark = String.valueOf(quote);
    return mark + exact.replace(mark, mark + mark) + mark;
  }

  public String quoted(String schema, String exact) {
    return quoted(schema) + "." + quoted(exact);
  }

  public boolean fits(String name) {
    return name.getBytes(StandardCharsets.UTF_8).length <= maxBytes;
  }

  /** As much of the start of a name as fits. */
  public String cut(String name) {
    String rest = name;
    while (!fits(rest)) {
      rest = rest.substring(0, rest.offsetByCodePoints(Math.min(rest.length(), maxBytes + 1), -1));
    }
    return rest;
  }
}

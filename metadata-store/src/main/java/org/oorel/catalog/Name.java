package org.oorel.catalog;

import java.util.Locale;

/** An identifier as it was written. Compare with {@link #matches}, which knows about quoting. */
public record Name(String text, boolean quoted) {
  public static Name unquoted(String text) {
    return new Name(text, false);
  }

  public static Name exactly(String text) {
    return new Name(text, true);
  }

  /** Unquoted names ignore case; a quoted one also matches an unquoted one in either pure case. */
  public boolean matches(Name other) {
    if (quoted == other.quoted) {
      return quoted ? text.equals(other.text) : key().equals(other.key());
    }
    Name exact = quoted ? this : other;
    Name loose = quoted ? other : this;
    return exact.text.equals(loose.key()) || exact.text.equals(loose.text.toLowerCase(Locale.ROOT));
  }

  /** Whether this is the given upper-case keyword. */
  public boolean is(String keyword) {
    return !quoted && text.equalsIgnoreCase(keyword);
  }

  /** Equal for all names that could match. */
  public String key() {
    return text.toUpperCase(Locale.ROOT);
  }

  /** The name as a value: upper case unless quoted. */
  public String value() {
    return quoted ? text : key();
  }

  @Override
  public String toString() {
    return quoted ? '"' + text.replace("\"", "\"\"") + '"' : key();
  }
}

package org.oorel.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Hides the passwords of JDBC URLs, which drivers like to quote in their messages. */
public final class PasswordMask {
  private static final String HIDDEN = "***";

  /** In a URL of its own, a value ends only at the separator of that URL's parameter style. */
  private static final Pattern SETTING_IN_URL =
      Pattern.compile("(?i);\\w*(?:password|pwd)=([^;]+)|[?&]\\w*(?:password|pwd)=([^&]+)");

  private static final Pattern LOGIN_IN_URL = Pattern.compile("(?://[^/:@]*:|:\\w+/)([^?;]+)@");

  /** Catches a password that a driver has escaped or shortened before quoting it. */
  private static final Pattern SETTING_IN_MESSAGE =
      Pattern.compile("(?i)([?&;]\\w*(?:password|pwd)=)(?!\\*\\*\\*)[^;&\\s]+");

  private record Replacement(String secret, String masked) {}

  private final List<Replacement> replacements = new ArrayList<>();

  /** Takes every argument, since a URL may have been typed in the wrong place. */
  public PasswordMask(List<String> arguments) {
    // A password is replaced only with its punctuation, or a short one would garble whole messages.
    for (String argument : arguments) {
      SETTING_IN_URL
          .matcher(argument)
          .results()
          .map(setting -> setting.group(1) != null ? setting.group(1) : setting.group(2))
          .forEach(password -> replacements.add(new Replacement("=" + password, "=" + HIDDEN)));
      LOGIN_IN_URL
          .matcher(argument)
          .results()
          .forEach(login -> replacements.add(new Replacement(login.group(1) + "@", HIDDEN + "@")));
    }
  }

  public String apply(String message) {
    String masked = message;
    for (Replacement replacement : replacements) {
      masked = masked.replace(replacement.secret(), replacement.masked());
    }
    return SETTING_IN_MESSAGE.matcher(masked).replaceAll("$1" + HIDDEN);
  }
}

package org.oorel.driver.scripts;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;

/** A statement of a script, and all that it must do. */
record Step(
    int line,
    String sql,
    Optional<List<String>> rows,
    boolean ordered,
    Optional<String> labels,
    OptionalLong count,
    List<String> output,
    List<Condition> warnings,
    Optional<Condition> refusal) {

  /** A SQLSTATE with a message, or, as an expectation, with a part of one. */
  record Condition(String state, String message) {
    boolean isMetBy(Condition actual) {
      return state.equals(actual.state) && lower(actual.message).contains(lower(message));
    }

    /** Messages hold names, which backends fold to different cases. */
    private static String lower(String text) {
      return text.toLowerCase(Locale.ROOT);
    }

    @Override
    public String toString() {
      return state + " " + message;
    }
  }
}

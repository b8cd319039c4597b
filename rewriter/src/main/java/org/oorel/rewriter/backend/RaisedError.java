package org.oorel.rewriter.backend;

import java.util.Optional;

/** An error that rewritten SQL raises on purpose, carried inside the backend's own message. */
public record RaisedError(String sqlState, String message) {
  private static final String START = "oorel!";
  private static final String END = "!lero";
  private static final int STATE_LENGTH = 5;

  /** The text that the backend is made to quote. */
  public String encode() {
    return START + sqlState + message + END;
  }

  /**
   * Finds the error in a backend's message, from which any echo of the statement has been cut: that
   * would show every error that the statement can raise.
   */
  public static Optional<RaisedError> find(String backendMessage) {
    int start = backendMessage.indexOf(START);
    int state = start + START.length();
    int end = start < 0 ? -1 : backendMessage.indexOf(END, state + STATE_LENGTH);
    if (end < 0) {
      return Optional.empty();
    }
    return Optional.of(
        new RaisedError(
            backendMessage.substring(state, state + STATE_LENGTH),
            backendMessage.substring(state + STATE_LENGTH, end)));
  }
}

package org.oorel.rewriter.plan;

/**
 * Moves a SERIAL counter past a value that the user gave. If {@code query} returns a row, its one
 * number is appended to {@code restartPrefix}, and that statement is run.
 */
public record CounterCheck(String query, String restartPrefix) {}

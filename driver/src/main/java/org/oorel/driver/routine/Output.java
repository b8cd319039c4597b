package org.oorel.driver.routine;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.oorel.driver.error.SqlExceptions;
import org.oorel.refusal.Problem;

/** The lines that the programs of one execution have written. */
final class Output {
  private static final int MAX_LINES = 1_000_000;
  private static final int MAX_CHARACTERS = 64_000_000;

  private final StringBuilder text = new StringBuilder();
  private final List<Integer> lineEnds = new ArrayList<>();

  /** How much had been written at some moment. */
  record Mark(int characters, int lines) {}

  void write(String more, boolean endsLine) throws SQLException {
    if (lineEnds.size() == MAX_LINES || more.length() > MAX_CHARACTERS - text.length()) {
      throw SqlExceptions.of(
          Problem.TOO_LONG.sqlState(),
          "A statement may write at most %s lines and %s characters of output."
              .formatted(MAX_LINES, MAX_CHARACTERS));
    }
    text.append(more);
    if (endsLine) {
      lineEnds.add(text.length());
    }
  }

  Mark mark() {
    return new Mark(text.length(), lineEnds.size());
  }

  void rewindTo(Mark mark) {
    text.setLength(mark.characters());
    lineEnds.subList(mark.lines(), lineEnds.size()).clear();
  }

  /** All lines, a last one that was never ended included. */
  List<String> lines() {
    List<String> lines = new ArrayList<>();
    int start = 0;
    for (int end : lineEnds) {
      lines.add(text.substring(start, end));
      start = end;
    }
    if (start < text.length()) {
      lines.add(text.substring(start));
    }
    return lines;
  }
}

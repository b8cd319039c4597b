package org.oorel.driver.statement;

import java.sql.SQLWarning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Joins warnings in linear time; {@code setNextWarning} alone walks the whole chain each time. */
final class WarningChain {
  private static final String OUTPUT_STATE = "01000";

  private @Nullable SQLWarning first;
  private @Nullable SQLWarning last;

  /** A program's output, a warning for each line. */
  static @Nullable SQLWarning ofOutput(List<String> lines) {
    WarningChain chain = new WarningChain();
    lines.forEach(line -> chain.add(new OutputLine(line)));
    return chain.first();
  }

  /** Adds a warning and those that follow it. */
  void add(@Nullable SQLWarning more) {
    if (last == null) {
      first = more;
    } else if (more != null) {
      last.setNextWarning(more);
    }
    for (SQLWarning link = more; link != null; link = link.getNextWarning()) {
      last = link;
    }
  }

  @Nullable SQLWarning first() {
    return first;
  }

  /** It has no stack trace, which would be far larger than the line. */
  private static final class OutputLine extends SQLWarning {
    private static final long serialVersionUID = 1;

    OutputLine(String line) {
      super(line, OUTPUT_STATE);
    }

    @Override
    public synchronized Throwable fillInStackTrace() {
      return this;
    }
  }
}

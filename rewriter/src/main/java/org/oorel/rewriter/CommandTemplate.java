package org.oorel.rewriter;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.oorel.catalog.DataType;
import org.oorel.rewriter.backend.Backend;
import org.oorel.rewriter.plan.Command;
import org.oorel.rewriter.print.SqlPrinter;
import org.oorel.rewriter.tree.Expr;

/** A backend statement, and the places in it that other literals can take. */
final class CommandTemplate {
  /** A stretch of the SQL that one of the statement's literals has printed. */
  record Hole(int literal, int start, int end, DataType type) {}

  private final Command command;
  private final List<Hole> holes;

  CommandTemplate(Command command, List<Hole> holes) {
    this.command = command;
    this.holes = holes.stream().sorted(Comparator.comparingInt(Hole::start)).toList();
  }

  /** Whether it has holes, and none inside another. */
  boolean isUsable() {
    return !holes.isEmpty()
        && IntStream.range(1, holes.size())
            .allMatch(i -> holes.get(i - 1).end() <= holes.get(i).start());
  }

  Command fill(List<Object> literals, Backend backend) {
    StringBuilder sql = new StringBuilder(command.sql().length() + 32);
    int copied = 0;
    for (Hole hole : holes) {
      sql.append(command.sql(), copied, hole.start())
          .append(
              SqlPrinter.constant(
                  new Expr.Literal(literals.get(hole.literal()), hole.type()), backend));
      copied = hole.end();
    }
    return new Command(
        sql.append(command.sql(), copied, command.sql().length()).toString(),
        command.slots(),
        command.parameterTypes(),
        command.emptyTextIsNull());
  }
}

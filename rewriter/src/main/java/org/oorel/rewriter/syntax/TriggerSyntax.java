package org.oorel.rewriter.syntax;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Name;

/**
 * What follows a trigger's name.
 *
 * @param columns those of UPDATE OF; none for any column
 * @param written what its actions assign to, or pass to procedures
 */
public record TriggerSyntax(
    Set<Event> events,
    List<Name> columns,
    ObjectName table,
    Name oldName,
    Name newName,
    List<Action> actions,
    List<Node> written) {
  /** The statements that fire triggers. */
  public enum Event {
    INSERT,
    UPDATE,
    DELETE
  }

  /** When an action runs. */
  public enum Moment {
    BEFORE_STATEMENT,
    BEFORE_ROW,
    AFTER_ROW,
    AFTER_STATEMENT;

    public boolean forEachRow() {
      return this == BEFORE_ROW || this == AFTER_ROW;
    }
  }

  /** One action. */
  public record Action(Moment moment, @Nullable Node when, StepSyntax body) {}
}

package org.oorel.rewriter.parse;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Name;
import org.oorel.rewriter.syntax.Mention;
import org.oorel.rewriter.syntax.Node;
import org.oorel.rewriter.syntax.ObjectName;
import org.oorel.rewriter.syntax.StepSyntax;
import org.oorel.rewriter.syntax.TriggerSyntax;

/** What follows a trigger's name, in Oracle's form or in Informix's. */
final class TriggerParser {
  private final Cursor in;
  private final Set<TriggerSyntax.Event> events = EnumSet.noneOf(TriggerSyntax.Event.class);
  private final List<Name> columns = new ArrayList<>();
  private final List<TriggerSyntax.Action> actions = new ArrayList<>();
  private final List<Node> written = new ArrayList<>();
  private Name oldName = Name.unquoted("OLD");
  private Name newName = Name.unquoted("NEW");

  TriggerParser(Cursor in) {
    this.in = in;
  }

  TriggerSyntax definition() {
    in.refuse("INSTEAD OF triggers", "INSTEAD");
    in.refuse("compound triggers", "FOR");
    in.accept("NO", "CASCADE");
    boolean before = in.accept("BEFORE");
    boolean oracle = before || in.accept("AFTER");
    do {
      event();
    } while (oracle && in.accept("OR"));
    in.expect("ON");
    ObjectName table = in.objectName(Mention.Kind.TABLE);
    if (in.accept("REFERENCING")) {
      while (in.sees("OLD") || in.sees("NEW")) {
        correlation();
      }
    }
    if (oracle) {
      oracleAction(before);
    } else {
      informixActions();
    }
    return new TriggerSyntax(events, columns, table, oldName, newName, actions, written);
  }

  private void event() {
    if (!in.peek().isIn(Set.of("INSERT", "UPDATE", "DELETE"))) {
      throw in.unsupported("triggers on anything but INSERT, UPDATE and DELETE");
    }
    events.add(TriggerSyntax.Event.valueOf(in.take().upper()));
    if (in.accept("OF")) {
      columns.addAll(in.commaSeparated(in::name));
    }
  }

  private void correlation() {
    boolean old = in.take().is("OLD");
    in.accept("ROW");
    in.accept("AS");
    if (old) {
      oldName = in.name();
    } else {
      newName = in.name();
    }
  }

  private void oracleAction(boolean before) {
    boolean row = !in.accept("FOR", "EACH", "STATEMENT") && in.accept("FOR", "EACH", "ROW");
    in.accept("ENABLE");
    Node when = condition();
    TriggerSyntax.Moment moment =
        before
            ? (row ? TriggerSyntax.Moment.BEFORE_ROW : TriggerSyntax.Moment.BEFORE_STATEMENT)
            : (row ? TriggerSyntax.Moment.AFTER_ROW : TriggerSyntax.Moment.AFTER_STATEMENT);
    StepSyntax body =
        in.insideString(
            inner -> {
              StepParser steps = StepParser.of(inner);
              StepSyntax step = inner.inBody(inner.sees("CALL") ? steps::step : steps::body);
              written.addAll(steps.written);
              return step;
            });
    actions.add(new TriggerSyntax.Action(moment, when, body));
  }

  private void informixActions() {
    if (in.accept("BEFORE")) {
      actionLists(TriggerSyntax.Moment.BEFORE_STATEMENT);
    }
    if (in.accept("FOR", "EACH", "ROW")) {
      actionLists(TriggerSyntax.Moment.AFTER_ROW);
    }
    if (in.accept("AFTER")) {
      actionLists(TriggerSyntax.Moment.AFTER_STATEMENT);
    }
    in.accept("ENABLED");
  }

  private void actionLists(TriggerSyntax.Moment moment) {
    do {
      Node when = condition();
      StepParser steps = StepParser.of(in);
      actions.add(
          new TriggerSyntax.Action(
              moment, when, StepSyntax.Block.of(in.at(), in.inParentheses(steps::step))));
    } while (in.accept(","));
  }

  private @Nullable Node condition() {
    if (!in.accept("WHEN", "(")) {
      return null;
    }
    Node condition = new QueryParser(in).expressions().expression();
    in.expect(")");
    return condition;
  }
}

package org.oorel.rewriter.program;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Dialect;
import org.oorel.catalog.Name;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.bind.Field;
import org.oorel.rewriter.bind.ProgramScope;
import org.oorel.rewriter.plan.Code;
import org.oorel.rewriter.plan.Condition;
import org.oorel.rewriter.plan.Sql;
import org.oorel.rewriter.plan.Step;
import org.oorel.rewriter.syntax.Declaration;
import org.oorel.rewriter.syntax.Node;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Exprs;
import org.oorel.rewriter.tree.RoutineExpr;

/** All that is declared at one place in a program. The innermost entry comes first. */
record Locals(ProgramScope scope, List<Entry> entries) {
  /** A declaration other than a variable. */
  sealed interface Entry {
    default @Nullable Name name() {
      return null;
    }
  }

  /** A cursor, whose query reads the variables of its parameters. */
  record Cursor(
      Name name,
      int slot,
      List<Field> parameters,
      List<@Nullable Node> defaults,
      Sql query,
      List<Field> columns)
      implements Entry {}

  /** An exception. */
  record Named(Name name, Condition condition) implements Entry {}

  /** A type of record. */
  record RecordType(Name name, List<Declaration.Variable> fields) implements Entry {}

  /** A loop or block that can be left. {@code round} is the body of a loop, and 0 for a block. */
  record Label(@Nullable Name name, int whole, int round) implements Entry {}

  /** A handler after which the program goes on with the next statement. */
  record Resuming(Step.Handler handler) implements Entry {}

  /** What to do after a statement that met no row. */
  record NotFound(List<Step> action) implements Entry {}

  /** Marks the inside of a handler. */
  record Handling() implements Entry {}

  static Locals of(ProgramScope scope, Frame frame) {
    if (frame.dialect() != Dialect.ORACLE) {
      return new Locals(scope, List.of());
    }
    ProgramScope predefined =
        scope
            .with(
                Name.unquoted("SQLCODE"),
                Frame.status(RoutineExpr.Item.ERROR_CODE, Code.Status.IMPLICIT))
            .with(
                Name.unquoted("SQLERRM"),
                Frame.status(RoutineExpr.Item.ERROR_MESSAGE, Code.Status.IMPLICIT))
            .withRecord(Name.unquoted("SQL"), cursorAttributes(Code.Status.IMPLICIT));
    return new Locals(
        predefined,
        Condition.PREDEFINED.entrySet().stream()
            .<Entry>map(entry -> new Named(Name.unquoted(entry.getKey()), entry.getValue()))
            .toList());
  }

  static List<Field> cursorAttributes(int slot) {
    Expr found = Frame.status(RoutineExpr.Item.FOUND, slot);
    return List.of(
        new Field(Name.exactly("%FOUND"), found, null),
        new Field(Name.exactly("%NOTFOUND"), Exprs.not(found), null),
        new Field(Name.exactly("%ROWCOUNT"), Frame.status(RoutineExpr.Item.ROW_COUNT, slot), null),
        new Field(Name.exactly("%ISOPEN"), Frame.status(RoutineExpr.Item.IS_OPEN, slot), null));
  }

  Locals with(ProgramScope changed) {
    return new Locals(changed, entries);
  }

  Locals with(Entry entry) {
    return new Locals(scope, Stream.concat(Stream.of(entry), entries.stream()).toList());
  }

  Locals without(Class<? extends Entry> kind) {
    return new Locals(scope, entries.stream().filter(entry -> !kind.isInstance(entry)).toList());
  }

  <T extends Entry> Stream<T> all(Class<T> kind) {
    return entries.stream().filter(kind::isInstance).map(kind::cast);
  }

  <T extends Entry> Optional<T> find(Class<T> kind, Name name) {
    return all(kind)
        .filter(entry -> entry.name() != null && entry.name().matches(name))
        .findFirst();
  }

  Cursor cursor(Name name, int at) {
    return find(Cursor.class, name)
        .orElseThrow(() -> Problem.UNKNOWN_OBJECT.at(at, "There is no cursor %s.", name));
  }

  Condition exception(Name name, int at) {
    return find(Named.class, name)
        .orElseThrow(() -> Problem.UNKNOWN_OBJECT.at(at, "There is no exception %s.", name))
        .condition();
  }
}

package org.oorel.rewriter.program;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.DataType;
import org.oorel.catalog.LocalCollectionType;
import org.oorel.catalog.Name;
import org.oorel.catalog.ScalarType;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.bind.BoundQuery;
import org.oorel.rewriter.bind.Field;
import org.oorel.rewriter.bind.ProgramScope;
import org.oorel.rewriter.bind.TypeBinder;
import org.oorel.rewriter.plan.Condition;
import org.oorel.rewriter.plan.Step;
import org.oorel.rewriter.syntax.Declaration;
import org.oorel.rewriter.syntax.Fragment;
import org.oorel.rewriter.syntax.NamePath;
import org.oorel.rewriter.syntax.Node;
import org.oorel.rewriter.syntax.ObjectName;
import org.oorel.rewriter.syntax.TypeSyntax;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.ObjectExpr;
import org.oorel.rewriter.tree.RoutineExpr;

/** Compiles what one block declares, other than its handlers. */
final class Declarations {
  private final Frame frame;
  private final List<Step> steps = new ArrayList<>();
  private final List<Integer> cursorSlots = new ArrayList<>();
  private final List<Name> names = new ArrayList<>();
  private final List<Field> variables = new ArrayList<>();
  private Locals locals;

  Declarations(Frame frame, Locals outer) {
    this.frame = frame;
    this.locals = outer;
  }

  Locals locals() {
    return locals;
  }

  /** What gives the variables their first values, each time the block is entered. */
  List<Step> steps() {
    return steps;
  }

  List<Integer> cursorSlots() {
    return cursorSlots;
  }

  List<Field> variables() {
    return variables;
  }

  void add(Locals.Entry entry) {
    locals = locals.with(entry);
  }

  void declare(Declaration declaration) {
    if (declaration instanceof Declaration.Variable variable) {
      claim(variable.name(), variable.at());
      variable(variable);
    } else if (declaration instanceof Declaration.Cursor cursor) {
      claim(cursor.name(), cursor.at());
      cursor(cursor);
    } else if (declaration instanceof Declaration.Named named) {
      claim(named.name(), named.at());
      String state = named.sqlState();
      add(
          new Locals.Named(
              named.name(),
              state == null
                  ? new Condition(
                      Condition.APPLICATION_STATE, 1, frame.library().newDeclarationId())
                  : new Condition(state, 1, 0)));
    } else if (declaration instanceof Declaration.ErrorCode code) {
      locals.exception(code.exception(), code.at());
      Condition known =
          Condition.PREDEFINED.values().stream()
              .filter(condition -> condition.code() == code.code())
              .findFirst()
              .orElse(new Condition(Condition.APPLICATION_STATE, code.code(), 0));
      add(new Locals.Named(code.exception(), known));
    } else if (declaration instanceof Declaration.CollectionOf type) {
      claim(type.name(), type.at());
      DataType local =
          new LocalCollectionType(
              frame.library().newDeclarationId(),
              type.name(),
              typeOf(type.element(), locals.scope()),
              type.limit(),
              type.associative());
      // Its name stands for its constructor.
      locals =
          locals.with(locals.scope().with(type.name(), new ObjectExpr.Collect(local, List.of())));
    } else if (declaration instanceof Declaration.RecordType type) {
      claim(type.name(), type.at());
      add(new Locals.RecordType(type.name(), type.fields()));
    }
  }

  private void claim(Name name, int at) {
    if (names.stream().anyMatch(name::matches)) {
      throw Problem.DUPLICATE_NAME.at(at, "%s is declared twice in this block.", name);
    }
    names.add(name);
  }

  private void variable(Declaration.Variable variable) {
    Optional<List<Field>> record = record(variable.type());
    if (record.isEmpty()) {
      Field field = initialised(variable);
      variables.add(field);
      locals = locals.with(locals.scope().with(List.of(field)));
    } else if (variable.initial() != null) {
      throw Problem.NOT_SUPPORTED.at(
          variable.at(), "A record gets its first value by an assignment, not in its declaration.");
    } else {
      locals = locals.with(locals.scope().withRecord(variable.name(), record.get()));
    }
  }

  private Field initialised(Declaration.Variable variable) {
    RoutineExpr.Variable value =
        frame.newVariable(typeOf(variable.type(), locals.scope()), !variable.constant());
    Node initial = variable.initial();
    steps.add(
        frame.assign(
            value,
            initial == null
                ? (value.type() instanceof LocalCollectionType local && local.associative()
                    ? new ObjectExpr.Collect(local, List.of())
                    : Expr.Literal.NULL)
                : locals.scope().assigned(initial, value.type(), variable.name())));
    return new Field(variable.name(), value, null);
  }

  /** New variables for the fields of a record, if the type is one. */
  private Optional<List<Field>> record(TypeSyntax type) {
    ObjectName name = type.name();
    if (name != null && name.schema() == null) {
      return locals
          .find(Locals.RecordType.class, name.name())
          .map(declared -> declared.fields().stream().map(this::initialised).toList());
    }
    TypeSyntax.Anchor anchor = type.anchor();
    if (anchor == null || !anchor.row()) {
      return Optional.empty();
    }
    List<Name> path = anchor.path().names();
    Name last = path.get(path.size() - 1);
    List<Field> fields =
        variablesLike(
            frame,
            locals
                .find(Locals.Cursor.class, last)
                .map(Locals.Cursor::columns)
                .orElseGet(
                    () ->
                        locals
                            .scope()
                            .columnsOf(
                                new ObjectName(
                                    type.at(), path.size() > 1 ? path.get(0) : null, last))));
    fields.forEach(field -> steps.add(frame.assign(field.value(), Expr.Literal.NULL)));
    return Optional.of(fields);
  }

  static List<Field> variablesLike(Frame frame, List<Field> columns) {
    return columns.stream()
        .map(
            column ->
                new Field(column.name(), frame.newVariable(column.value().type(), true), null))
        .toList();
  }

  /** The columns of a query, in types that any of its values fits. */
  static List<Field> columnsOf(BoundQuery query) {
    List<DataType> types = query.query().types();
    return IntStream.range(0, types.size())
        .mapToObj(
            i ->
                new Field(
                    query.outputs().get(i).name(),
                    new Expr.Literal(null, loose(types.get(i))),
                    null))
        .toList();
  }

  private static DataType loose(DataType type) {
    if (!(type instanceof ScalarType scalar)) {
      return type;
    }
    return scalar.kind() == ScalarType.Kind.DECIMAL
        ? ScalarType.NUMBER
        : scalar.kind() == ScalarType.Kind.VARCHAR ? ScalarType.TEXT : scalar;
  }

  static DataType typeOf(TypeSyntax type, ProgramScope scope) {
    TypeSyntax.Anchor anchor = type.anchor();
    Optional<Expr> like =
        anchor == null || anchor.row() ? Optional.empty() : scope.find(anchor.path());
    ObjectName name = type.name();
    if (name != null && name.schema() == null) {
      like =
          scope
              .find(new NamePath(type.at(), List.of(name.name())))
              .filter(ObjectExpr.Collect.class::isInstance);
    }
    if (type.words().equals("SYS_REFCURSOR")) {
      throw Problem.NOT_SUPPORTED.at(type.at(), "oorel does not support cursor variables.");
    }
    return like.map(Expr::type).orElseGet(() -> new TypeBinder(scope.context()).bindChecked(type));
  }

  private void cursor(Declaration.Cursor cursor) {
    List<Field> parameters =
        cursor.parameters().stream()
            .map(
                parameter ->
                    new Field(
                        parameter.name(),
                        frame.newVariable(loose(typeOf(parameter.type(), locals.scope())), false),
                        null))
            .toList();
    List<@Nullable Node> defaults = new ArrayList<>();
    cursor.parameters().stream()
        .map(parameter -> Optional.ofNullable(parameter.defaultValue()))
        .forEach(value -> defaults.add(value.map(Fragment::node).orElse(null)));
    BoundQuery query = locals.scope().with(parameters).query(cursor.query());
    int slot = frame.newSlot();
    cursorSlots.add(slot);
    add(
        new Locals.Cursor(
            cursor.name(),
            slot,
            parameters,
            defaults,
            frame.codes().query(query),
            columnsOf(query)));
    locals = locals.with(locals.scope().withRecord(cursor.name(), Locals.cursorAttributes(slot)));
  }
}

package org.oorel.rewriter.bind;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.DataType;
import org.oorel.catalog.Name;
import org.oorel.catalog.ObjectType;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.UserType;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.syntax.NamePath;
import org.oorel.rewriter.syntax.Node;
import org.oorel.rewriter.syntax.ObjectName;
import org.oorel.rewriter.syntax.QuerySyntax;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.RoutineExpr;
import org.oorel.rewriter.tree.Trees;

/** The variables in sight at one place in a program, and the binding of code at that place. */
public final class ProgramScope {
  /** In a trigger, the columns that an UPDATE sets: in upper case, each between two commas. */
  public static final Name UPDATED_COLUMNS = Name.unquoted("updated columns");

  private final BindContext context;
  private final Scope scope;

  private ProgramScope(BindContext base, Scope scope, @Nullable UserType owner) {
    this.context = base.inProgram(scope, owner);
    this.scope = scope;
  }

  /** {@code owner} is the type whose method this is. */
  public static ProgramScope of(BindContext context, @Nullable UserType owner) {
    return new ProgramScope(context, Scope.EMPTY, owner);
  }

  public BindContext context() {
    return context;
  }

  /** With names that hide any others like them. */
  public ProgramScope with(List<Field> variables) {
    return new ProgramScope(context, scope.nested(List.of(), variables), context.owner());
  }

  public ProgramScope with(Name name, Expr value) {
    return with(List.of(new Field(name, value, null)));
  }

  /** With a record, or anything else whose fields are reached through its name. */
  public ProgramScope withRecord(Name name, List<Field> fields) {
    return new ProgramScope(
        context, scope.nested(List.of(Range.of(name, fields)), List.of()), context.owner());
  }

  public List<Field> attributesOf(Expr object) {
    return Ranges.ofObject(context.catalog(), object, ((ObjectType) object.type()).typeId());
  }

  /** The fields of the record that a node names, if it names one. */
  public Optional<List<Field>> record(Node node) {
    return scope.record(node);
  }

  public Optional<Expr> find(NamePath path) {
    NameBinder names = new NameBinder(binder());
    return names
        .findHead(path.names(), path.at())
        .map(head -> names.follow(head, path.names()).value());
  }

  public Expr value(Node node) {
    return binder().bind(node);
  }

  public Expr condition(Node node) {
    Expr condition = binder().condition(node);
    if (condition.type() instanceof ScalarType type
        && type.family() != ScalarType.Family.BOOLEAN
        && type.family() != ScalarType.Family.OTHER) {
      throw Problem.TYPE_MISMATCH.at(
          node.at(), "A condition is needed here, not a value of type %s.", type);
    }
    return condition;
  }

  public Expr equal(Expr subject, Node node) {
    return BindContext.at(
        node.at(), () -> new Comparisons(context).compare(subject, "=", value(node)));
  }

  public Expr assigned(Node node, DataType type, Object target) {
    return BindContext.at(node.at(), () -> convert(binder().expecting(node, type), type, target));
  }

  public Expr convert(Expr value, DataType type, Object target) {
    return context.conversions().pass(value, type, target);
  }

  /** A variable, an attribute inside one, or a {@code ?}, as the target of an assignment. */
  public Expr place(Node node) {
    return BindContext.at(
        node.at(),
        () ->
            Places.writable(
                value(node),
                node instanceof Node.Access access ? access.name().toString() : "This"));
  }

  /** A call as a statement. */
  public Expr call(Node node) {
    if (!(node instanceof Node.Access access)) {
      throw Problem.SYNTAX.at(node.at(), "Expected a statement.");
    }
    Node.Access call =
        access.arguments() == null
            ? new Node.Access(access.at(), access.subject(), access.name(), List.of())
            : access;
    Expr bound = BindContext.at(node.at(), () -> new CallBinder(binder(), true).call(call));
    if (!Trees.anyAtThisLevel(bound, RoutineExpr.Invoke.class::isInstance)
        || bound instanceof Expr.Operation
        || bound instanceof Expr.Call) {
      throw Problem.UNKNOWN_ROUTINE.at(node.at(), "There is no procedure %s.", access.name());
    }
    return bound;
  }

  /** For EXTEND, TRIM or DELETE of a collection: the collection, and what it is to become. */
  public Optional<Map.Entry<Expr, Expr>> collectionChange(Node node) {
    if (!(node instanceof Node.Access call)
        || call.subject() == null
        || !(call.name().is("EXTEND") || call.name().is("TRIM") || call.name().is("DELETE"))
        || (!call.chain().isEmpty()
            && find(new NamePath(node.at(), call.chain().subList(0, call.chain().size() - 1)))
                .isEmpty())) {
      return Optional.empty();
    }
    Expr subject = value(call.subject());
    return !CollectionBinder.isCollection(subject.type())
        ? Optional.empty()
        : new CollectionBinder(binder())
            .changed(subject, call.name(), Objects.requireNonNullElse(call.arguments(), List.of()))
            .map(changed -> Map.entry(Places.writable(subject, "This collection"), changed));
  }

  public BoundQuery query(QuerySyntax query) {
    return new QueryBinder(context.inSql()).bind(query);
  }

  public WriteBinder writes() {
    return new WriteBinder(context.inSql());
  }

  /** The columns of a table or view, for {@code %ROWTYPE}. */
  public List<Field> columnsOf(ObjectName table) {
    return new TypeBinder(context).columnsOf(table);
  }

  private ExpressionBinder binder() {
    return new ExpressionBinder(context, scope);
  }
}

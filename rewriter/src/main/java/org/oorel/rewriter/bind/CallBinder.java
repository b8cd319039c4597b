package org.oorel.rewriter.bind;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.AttributePath;
import org.oorel.catalog.CollectionType;
import org.oorel.catalog.DataType;
import org.oorel.catalog.Dialect;
import org.oorel.catalog.DistinctType;
import org.oorel.catalog.Name;
import org.oorel.catalog.ObjectType;
import org.oorel.catalog.ReferenceType;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.SchemaObject;
import org.oorel.catalog.Slot;
import org.oorel.catalog.UserType;
import org.oorel.catalog.layout.ChildTables;
import org.oorel.catalog.layout.ObjectShape;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.syntax.Node;
import org.oorel.rewriter.syntax.ObjectName;
import org.oorel.rewriter.tree.Builtin;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Exprs;
import org.oorel.rewriter.tree.ObjectExpr;

/** Whatever is written as a call: functions, aggregates, constructors and methods. */
final class CallBinder {
  private static final Set<String> AGGREGATES =
      Set.of(
          "COUNT",
          "SUM",
          "AVG",
          "MIN",
          "MAX",
          "EVERY",
          "BOOL_AND",
          "BOOL_OR",
          "BIT_AND",
          "BIT_OR",
          "STRING_AGG",
          "LISTAGG",
          "GROUP_CONCAT",
          "ARRAY_AGG",
          "JSON_AGG",
          "JSONB_AGG",
          "JSON_ARRAYAGG",
          "STDDEV",
          "STDDEV_POP",
          "STDDEV_SAMP",
          "VARIANCE",
          "VAR_POP",
          "VAR_SAMP",
          "MEDIAN",
          "MODE",
          "CORR",
          "COVAR_POP",
          "COVAR_SAMP",
          "ANY_VALUE",
          "PERCENTILE_CONT",
          "PERCENTILE_DISC");
  private static final Set<String> VOLATILE =
      Set.of(
          "RAND",
          "RANDOM",
          "NEXTVAL",
          "UUID",
          "RANDOM_UUID",
          "GEN_RANDOM_UUID",
          "SYS_GUID",
          "SECURE_RAND",
          "CLOCK_TIMESTAMP");

  /** Functions whose result is their first argument's value in some row. */
  private static final Set<String> PICKERS =
      Set.of("MIN", "MAX", "FIRST_VALUE", "LAST_VALUE", "NTH_VALUE", "LAG", "LEAD", "ANY_VALUE");

  /** Db2's casts from a reference to what the user made it of. */
  private static final Set<String> SOURCE_CASTS =
      Set.of("INTEGER", "INT", "SMALLINT", "BIGINT", "DECIMAL", "VARCHAR", "CHAR");

  private final ExpressionBinder expressions;
  private final BindContext context;
  private final ObjectBinder objects;
  private final Invocations invocations;
  private final boolean statement;

  /** If the call is a {@code statement}, it means a procedure. */
  CallBinder(ExpressionBinder expressions, boolean statement) {
    this.statement = statement;
    this.invocations = new Invocations(expressions, statement);
    this.expressions = expressions;
    this.context = expressions.context();
    this.objects = new ObjectBinder(expressions);
  }

  Expr call(Node.Access call) {
    List<Node> arguments = Objects.requireNonNull(call.arguments());
    Node subject = call.subject();
    List<Name> chain = call.chain();
    Optional<Expr> indexed = indexed(call, arguments).or(() -> updating(call, arguments));
    if (indexed.isPresent()) {
      return indexed.get();
    }
    if (subject == null) {
      return unqualified(new ObjectName(call.at(), null, call.name()), arguments);
    }
    if (chain.isEmpty()) {
      return objects.invoke(subject, call.name(), arguments, statement);
    }
    List<Name> prefix = chain.subList(0, chain.size() - 1);
    NameBinder names = new NameBinder(expressions);
    Optional<NameBinder.Head> head = names.findHead(prefix, call.at());
    if (head.isPresent()) {
      names.requireAlias(head.get(), chain);
      return objects.invoke(
          names.follow(head.get(), prefix).value(), call.name(), arguments, statement);
    }
    Name qualifier = prefix.get(prefix.size() - 1);
    Optional<UserType> owner =
        context
            .resolver()
            .findType(
                new ObjectName(call.at(), prefix.size() > 1 ? prefix.get(0) : null, qualifier));
    if (owner.isPresent()) {
      return invocations.ofType(owner.get(), call.name(), arguments);
    }
    ObjectName name = new ObjectName(call.at(), qualifier, call.name());
    Optional<Expr> declared =
        constructor(name, arguments).or(() -> invocations.routine(name, arguments));
    if (declared.isEmpty()
        && (qualifier.key().startsWith("DBMS_") || qualifier.key().startsWith("UTL_"))
        && context.dialect() == Dialect.ORACLE) {
      throw Problem.NOT_SUPPORTED.because(
          "oorel does not support packages, such as %s.", qualifier);
    }
    return declared.orElseGet(() -> backendFunction(name, expressions.bindAll(arguments)));
  }

  /** A name that is no column or variable may be, in PL/SQL, a call without parentheses. */
  Optional<Expr> withoutParentheses(List<Name> chain, int at) {
    Name last = chain.get(chain.size() - 1);
    if (context.dialect() != Dialect.ORACLE || chain.size() > 2) {
      return Optional.empty();
    }
    if (chain.size() == 1) {
      return ownMethod(last, List.of())
          .or(() -> invocations.routine(new ObjectName(at, null, last), List.of()));
    }
    return context
        .resolver()
        .findType(new ObjectName(at, null, chain.get(0)))
        .map(type -> invocations.ofType(type, last, List.of()));
  }

  /** {@code type::method(1)}, which reads like a cast to a type with a size. */
  Optional<Expr> staticCall(Node.Cast cast) {
    if (!(cast.operand() instanceof Node.Access owner)
        || owner.arguments() != null
        || owner.chain().isEmpty()
        || cast.at() < owner.at()
        || new NameBinder(expressions).findHead(owner.chain(), owner.at()).isPresent()) {
      return Optional.empty();
    }
    List<Node> arguments =
        cast.type().sizes().stream()
            .<Node>map(size -> new Node.Constant(cast.at(), BigDecimal.valueOf(size)))
            .toList();
    return context
        .resolver()
        .findType(
            new ObjectName(
                owner.at(), owner.chain().size() > 1 ? owner.chain().get(0) : null, owner.name()))
        .map(type -> invocations.ofType(type, Name.unquoted(cast.type().words()), arguments));
  }

  /** In an Oracle type body, a bare name can be a method of the same type. */
  private Optional<Expr> ownMethod(Name name, List<Node> arguments) {
    UserType owner = context.owner();
    if (owner == null
        || context.dialect() != Dialect.ORACLE
        || invocations.methods(owner, name).isEmpty()) {
      return Optional.empty();
    }
    Optional<Field> self =
        context.variables().levels().stream()
            .flatMap(level -> level.field(Name.unquoted("SELF"), 0).stream())
            .findFirst();
    return Optional.of(
        self.isPresent()
            ? invocations.method(self.get().value(), owner, name, arguments, false)
            : invocations.ofType(owner, name, arguments));
  }

  /** In a program, {@code name(i)} may be an element, or the constructor of a local type. */
  private Optional<Expr> indexed(Node.Access call, List<Node> arguments) {
    List<Name> chain = call.chain();
    return (chain.isEmpty()
            ? Optional.<NameBinder.Head>empty()
            : new NameBinder(new ExpressionBinder(context, context.variables()))
                .findHead(chain, call.at()))
        .filter(
            head ->
                head.length() == chain.size()
                    && CollectionBinder.isCollection(head.field().value().type()))
        .map(head -> head.field().value())
        .map(
            value ->
                value instanceof ObjectExpr.Collect
                    ? new CollectionBinder(expressions).construct(value.type(), arguments)
                    : new CollectionBinder(expressions).element(value, arguments));
  }

  /** {@code UPDATING('column')} in a trigger. */
  private Optional<Expr> updating(Node.Access call, List<Node> arguments) {
    if (call.subject() != null || !call.name().is("UPDATING") || arguments.size() != 1) {
      return Optional.empty();
    }
    return context.variables().levels().stream()
        .flatMap(level -> level.field(ProgramScope.UPDATED_COLUMNS, call.at()).stream())
        .findFirst()
        .map(
            columns ->
                Exprs.template(
                    "(POSITION(',' || UPPER({}) || ',' IN {}) > 0)",
                    ScalarType.BOOLEAN,
                    Expr.Nature.FUNCTION,
                    context
                        .conversions()
                        .pass(
                            expressions.bind(arguments.get(0)), ScalarType.TEXT, "A column's name"),
                    columns.value()));
  }

  private Expr unqualified(ObjectName name, List<Node> arguments) {
    if (name.name().is("MAKE_REF")
        && !arguments.isEmpty()
        && arguments.get(0) instanceof Node.Access target
        && !target.chain().isEmpty()) {
      ObjectName view =
          new ObjectName(
              target.at(), target.chain().size() > 1 ? target.chain().get(0) : null, target.name());
      SchemaObject found =
          context
              .resolver()
              .findRelation(view)
              .orElseThrow(
                  () ->
                      Problem.UNKNOWN_TABLE.at(
                          view.at(), "There is no object view or object table %s.", view));
      return new References(context)
          .make(context.use(found), expressions.bindAll(arguments.subList(1, arguments.size())));
    }
    if (name.name().is("COLLECT") && context.dialect() == Dialect.ORACLE) {
      throw Problem.TYPE_MISMATCH.because(
          "COLLECT needs a type: write CAST(COLLECT(...) AS a collection type).");
    }
    if (arguments.size() == 1 && (name.name().is("VALUE") || name.name().is("REF"))) {
      return row(name.name(), arguments.get(0));
    }
    return ownMethod(name.name(), arguments)
        .or(() -> constructor(name, arguments))
        .or(() -> invocations.routine(name, arguments))
        .orElseGet(() -> function(name, expressions.bindAll(arguments)));
  }

  private Optional<Expr> constructor(ObjectName name, List<Node> arguments) {
    return context
        .resolver()
        .findType(name)
        .map(
            type -> {
              if (type.asDataType() instanceof CollectionType) {
                return new CollectionBinder(expressions)
                    .construct(context.use(type).asDataType(), arguments);
              }
              if (type.source() == null) {
                return objects.construct(context.resolver().structuredType(name), arguments);
              }
              if (arguments.size() != 1) {
                throw Problem.WRONG_ARGUMENT_COUNT.because(
                    "%s(...) casts one value to that distinct type.", type);
              }
              return context
                  .conversions()
                  .cast(expressions.bind(arguments.get(0)), context.use(type).asDataType());
            });
  }

  private Expr row(Name function, Node argument) {
    Optional<Range> range =
        argument instanceof Node.Access alias
                && alias.subject() == null
                && alias.arguments() == null
            ? expressions.scope().range(alias.name())
            : Optional.empty();
    if (function.is("VALUE")
        && range.isPresent()
        && range.get().fields().size() == 1
        && range.get().fields().get(0).name().equals(ChildTables.COLUMN_VALUE)) {
      return range.get().fields().get(0).value();
    }
    Expr row =
        range
            .map(Range::row)
            .orElseThrow(
                () ->
                    Problem.WRONG_KIND_OF_OBJECT.at(
                        argument.at(),
                        "%s takes the alias of an object table or typed table.",
                        function));
    if (function.is("VALUE")) {
      return row;
    }
    return References.identityOf(range.orElseThrow());
  }

  private Expr function(ObjectName name, List<Expr> arguments) {
    if (name.name().quoted()) {
      return backendFunction(name, arguments);
    }
    String key = name.name().key();
    if (arguments.stream().anyMatch(argument -> !(argument.type() instanceof ScalarType))) {
      Expr special = overUserTypes(key, arguments);
      if (special != null) {
        return special;
      }
    }
    List<Expr> scalars = scalars(key, arguments);
    Expr result =
        context.rules().function(key, scalars).orElseGet(() -> backendFunction(name, scalars));
    return keepingType(key, arguments, result);
  }

  /** The functions that work on values of any type. */
  private @Nullable Expr overUserTypes(String function, List<Expr> arguments) {
    int count = arguments.size();
    Expr first = arguments.get(0);
    if (count == 1 && (function.equals("SPECIFICTYPE") || function.equals("TYPE_NAME"))) {
      return objects.typeName(first, function.equals("SPECIFICTYPE"));
    }
    if (count == 1 && function.equals("COUNT")) {
      return Exprs.template(
          "COUNT({})", ScalarType.BIGINT, Expr.Nature.AGGREGATE, Exprs.nullness(first));
    }
    if (count > 1 && (function.equals("COALESCE") || (function.equals("NVL") && count == 2))) {
      List<Expr> leading = arguments.subList(0, count - 1);
      DataType type = context.conversions().commonType(arguments);
      List<Expr> tests =
          leading.stream()
              .map(value -> isPresent(context.conversions().typed(value, type)))
              .toList();
      return expressions.choice(null, tests, leading, arguments.get(count - 1));
    }
    if (count == 3 && function.equals("NVL2")) {
      return expressions.choice(
          null, List.of(isPresent(first)), List.of(arguments.get(1)), arguments.get(2));
    }
    Comparisons comparisons = new Comparisons(context);
    if (count == 2 && function.equals("NULLIF")) {
      return expressions.choice(
          null,
          List.of(comparisons.compare(first, "=", arguments.get(1))),
          List.of(Expr.Literal.NULL),
          first);
    }
    if (count > 2 && function.equals("DECODE")) {
      List<Expr> tests = new ArrayList<>();
      List<Expr> results = new ArrayList<>();
      for (int i = 1; i + 1 < count; i += 2) {
        tests.add(Exprs.not(comparisons.compare(first, "IS DISTINCT FROM", arguments.get(i))));
        results.add(arguments.get(i + 1));
      }
      return expressions.choice(
          null, tests, results, count % 2 == 0 ? arguments.get(count - 1) : Expr.Literal.NULL);
    }
    if (count == 1 && function.equals("DEREF")) {
      return new References(context).follow(first);
    }
    if (count == 1
        && first.type() instanceof ReferenceType reference
        && SOURCE_CASTS.contains(function)) {
      return new References(context)
          .sourceOf(reference.typeId())
          .map(source -> context.conversions().cast(first, source))
          .orElse(null);
    }
    if (count == 1
        && CollectionBinder.isCollection(first.type())
        && (function.equals("CARDINALITY") || function.equals("SET"))) {
      return function.equals("SET")
          ? new CollectionBinder(expressions).set(first)
          : new CollectionBinder(expressions).cardinality(first);
    }
    if (count == 1 && function.equals("SYS_TYPEID") && first.type() instanceof ObjectType) {
      return new ObjectExpr.TypeIdOf(first);
    }
    return null;
  }

  private static Expr isPresent(Expr value) {
    return Exprs.isNotNull(Exprs.nullness(value));
  }

  private Expr backendFunction(ObjectName name, List<Expr> arguments) {
    String key = name.schema() == null && !name.name().quoted() ? name.name().key() : "";
    List<Expr> scalars = scalars(name.toString(), arguments);
    // Left to the backend, this error would wait until the line runs, where a handler could hide
    // it.
    if (!context.variables().equals(Scope.EMPTY)
        && context.environment().plainTables().lacksFunction(spelling(name), arguments.size())) {
      throw Problem.UNKNOWN_ROUTINE.at(
          name.at(), "There is no routine %s with %s arguments.", name, arguments.size());
    }
    return Exprs.joined(
        spelling(name) + "(",
        ", ",
        ")",
        scalars,
        context.rules().resultType(key, scalars),
        nature(key));
  }

  /** Built-in functions are keywords to some backends, so a plain name stays unquoted. */
  private String spelling(ObjectName name) {
    boolean simple =
        name.name().text().chars().allMatch(c -> Character.isLetterOrDigit(c) || c == '_');
    return name.schema() == null && !name.name().quoted() && simple
        ? name.name().key()
        : context.resolver().sql(name);
  }

  Expr special(Node.SpecialCall call) {
    String key = call.name().key();
    if (call.windowed()
        && PICKERS.contains(key)
        && !key.equals("MIN")
        && !key.equals("MAX")
        && call.values() > 0
        && call.values() < 3
        && expressions.bind(call.inside().holes().get(0)).type() instanceof ObjectType type) {
      return pickedObject(call, type);
    }
    List<Expr> holes = new ArrayList<>(expressions.bindAll(call.inside().holes()));
    List<Expr> arguments = List.copyOf(holes.subList(0, call.values()));
    for (int i = 0; i < call.values(); i++) {
      holes.set(
          i,
          key.equals("COUNT")
              ? counted(holes.get(i), call.distinct())
              : scalars(key, List.of(holes.get(i))).get(0));
    }
    List<Expr> scalars = List.copyOf(holes.subList(0, call.values()));
    if (key.equals("TRIM") && call.values() == 2 && !call.windowed()) {
      String side = call.inside().pieces().get(0);
      Optional<Expr> trimmed =
          context
              .rules()
              .function(
                  side.startsWith("LEADING")
                      ? "LTRIM"
                      : side.startsWith("TRAILING") ? "RTRIM" : "TRIM",
                  List.of(scalars.get(1), scalars.get(0)));
      if (trimmed.isPresent()) {
        return trimmed.get();
      }
    }
    boolean exact =
        context.dialect() == Dialect.ORACLE
            && call.values() == 1
            && scalars.get(0).type() instanceof ScalarType type
            && type.family() != ScalarType.Family.OTHER
            && type.kind() != ScalarType.Kind.DOUBLE
            && type.kind() != ScalarType.Kind.REAL;
    if (exact && (key.equals("AVG") || key.equals("SUM"))) {
      Expr number = context.rules().assign(holes.get(0), ScalarType.NUMBER);
      holes.set(
          0,
          key.equals("AVG")
              ? new Expr.Call(Builtin.WIDEN, List.of(number), ScalarType.NUMBER)
              : number);
    }
    Expr inside =
        new Expr.Operation(call.inside().pieces(), holes, ScalarType.UNKNOWN, Expr.Nature.FRAGMENT);
    Expr after =
        new Expr.Operation(
            call.after().pieces(),
            call.after().holes().stream().map(this::clauseOperand).toList(),
            ScalarType.UNKNOWN,
            Expr.Nature.FRAGMENT);
    String opening =
        spelling(new ObjectName(call.at(), null, call.name()))
            + (call.distinct() ? "(DISTINCT " : "(");
    Expr.Nature nature =
        call.windowed()
            ? Expr.Nature.WINDOW
            : call.distinct() || !call.after().holes().isEmpty()
                ? Expr.Nature.AGGREGATE
                : nature(key);
    Expr result =
        new Expr.Operation(
            List.of(opening, ")", ""),
            List.of(inside, after),
            context.rules().resultType(key, scalars),
            nature);
    return exact && key.equals("AVG")
        ? new Expr.Call(Builtin.NARROW, List.of(result), ScalarType.NUMBER)
        : keepingType(key, arguments, result);
  }

  /** LAG and its like pick the same row for each scalar of an object. */
  private Expr pickedObject(Node.SpecialCall call, ObjectType type) {
    List<Expr> holes = expressions.bindAll(call.inside().holes());
    Expr after =
        new Expr.Operation(
            call.after().pieces(),
            call.after().holes().stream().map(this::clauseOperand).toList(),
            ScalarType.UNKNOWN,
            Expr.Nature.FRAGMENT);
    if (call.after().pieces().get(0).contains("IGNORE")) {
      throw Problem.NOT_SUPPORTED.because("oorel does not support IGNORE NULLS on objects.");
    }
    Map<Slot, Expr> parts = new LinkedHashMap<>();
    ObjectShape.ofValue(context.catalog(), type.typeId())
        .slots(AttributePath.ROW)
        .forEach(
            (slot, stored) -> {
              Expr part = holes.get(0);
              for (int id : slot.path().steps()) {
                part = new ObjectExpr.Get(part, context.catalog().attribute(id));
              }
              List<Expr> arguments = new ArrayList<>(holes);
              arguments.set(0, Exprs.nullness(part));
              parts.put(
                  slot,
                  Exprs.template(
                      call.name().key() + "{}{}",
                      stored,
                      Expr.Nature.WINDOW,
                      Exprs.list(arguments),
                      after));
            });
    return new ObjectExpr.Assembled(type, parts);
  }

  private Expr clauseOperand(Node node) {
    return expressions.scalar(node, "This clause");
  }

  private Expr counted(Expr value, boolean distinct) {
    if (!distinct || !(value.type() instanceof ObjectType)) {
      return Exprs.nullness(value);
    }
    Expr key = new Orderings(context).key(value, false);
    return key.equals(value)
        ? Exprs.when(isPresent(value), Comparisons.parts(value, value.type()))
        : key;
  }

  private List<Expr> scalars(String function, List<Expr> arguments) {
    return arguments.stream()
        .map(argument -> context.conversions().scalar(argument, function))
        .toList();
  }

  private static Expr keepingType(String function, List<Expr> arguments, Expr result) {
    return PICKERS.contains(function)
            && !arguments.isEmpty()
            && arguments.get(0).type() instanceof DistinctType type
        ? new Expr.Retyped(result, type)
        : result;
  }

  private static Expr.Nature nature(String function) {
    if (AGGREGATES.contains(function)) {
      return Expr.Nature.AGGREGATE;
    }
    return VOLATILE.contains(function) ? Expr.Nature.VOLATILE : Expr.Nature.FUNCTION;
  }
}

package org.oorel.rewriter.program;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.oorel.catalog.AttributePath;
import org.oorel.catalog.DataType;
import org.oorel.catalog.ObjectType;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.Slot;
import org.oorel.catalog.layout.ObjectShape;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.backend.Capability;
import org.oorel.rewriter.plan.Code;
import org.oorel.rewriter.plan.Environment;
import org.oorel.rewriter.plan.Locators;
import org.oorel.rewriter.plan.Plan;
import org.oorel.rewriter.plan.Stage;
import org.oorel.rewriter.plan.StageTable;
import org.oorel.rewriter.tree.Builtin;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Exprs;
import org.oorel.rewriter.tree.Markers;
import org.oorel.rewriter.tree.ObjectExpr;
import org.oorel.rewriter.tree.Query;
import org.oorel.rewriter.tree.Relation;
import org.oorel.rewriter.tree.RoutineExpr;
import org.oorel.rewriter.tree.Trees;

/** Makes a {@link Stage} of each place in a statement where the driver has to run a routine. */
final class Sites {
  private static final String STAGED = "#stage";

  private final Library library;
  private final Environment environment;
  private final int runIndex;
  private final int firstSlot;
  private final List<Stage> values = new ArrayList<>();
  private final List<DataType> valueTypes = new ArrayList<>();
  private final List<Function<Function<Query, Plan.Read>, Stage>> lookups = new ArrayList<>();
  private final Map<List<Object>, Expr> replaced = new HashMap<>();

  /** {@code calls} bounds the number of values that can become parameters. */
  Sites(Library library, Environment environment, int parameterCount, int calls) {
    this.library = library;
    this.environment = environment;
    this.runIndex = parameterCount + 1;
    this.firstSlot = runIndex + calls;
  }

  /** A call, with whatever takes only a part of its result. */
  static boolean isSite(Expr expr) {
    boolean takesPart =
        expr instanceof ObjectExpr.Get
            || expr instanceof ObjectExpr.TypeIdOf
            || expr instanceof ObjectExpr.IsOf
            || expr instanceof Expr.Retyped;
    return RoutineExpr.isCall(expr) || (takesPart && isSite(expr.operands().get(0)));
  }

  /** The types of the parameters that follow the user's. */
  List<DataType> addedParameters() {
    return Stream.concat(Stream.of(ScalarType.BIGINT), valueTypes.stream()).toList();
  }

  List<Stage> stages(Function<Query, Plan.Read> planner) {
    return Stream.concat(values.stream(), lookups.stream().map(lookup -> lookup.apply(planner)))
        .toList();
  }

  /** A query whose select list has effects only on the rows that OFFSET and FETCH leave. */
  Query.Select cutFirst(Query.Select select) {
    return select.tail().cutsRows()
            && select.items().stream().anyMatch(item -> Trees.any(item, library::hasEffects))
        ? RowOrder.cutInWhere(select, Locators.of(environment))
        : select;
  }

  /** What reads the result of a site. {@code stageInput} replaces the sites within an input. */
  Expr replace(Expr site, Rows rows, UnaryOperator<Expr> stageInput) {
    Frame frame = new Frame(library, environment, firstSlot);
    if (site instanceof RoutineExpr.Rank rank) {
      Expr subject = stageInput.apply(rank.subject());
      List<Code> pair = List.of(new Code.Variable(firstSlot), new Code.Variable(firstSlot + 1));
      Code comparison = frame.codes().call(rank.comparison(), pair, Map.of(), true);
      Expr key = new ObjectExpr.Fingerprint(List.of(subject));
      int number = lookups.size();
      Query inputs = rows.distinct(List.of(key, subject));
      lookups.add(
          planner -> new Stage.Ranking(number, planner.apply(inputs), firstSlot, comparison));
      return lookup(number, 0, key, ScalarType.BIGINT);
    }
    List<Expr> inputs = new ArrayList<>();
    Code code = frame.codes().of(withoutRows(site, inputs));
    if (inputs.isEmpty() && rows.alwaysOnce()) {
      valueTypes.add(site.type());
      values.add(new Stage.Value(runIndex + valueTypes.size(), code));
      return Markers.parameter(runIndex + valueTypes.size(), site.type(), true);
    }
    List<Expr> identity = rowIdentity(frame, rows);
    List<Object> sameWork = List.of(site, rows);
    if (!replaced.containsKey(sameWork) || !identity.isEmpty()) {
      replaced.put(
          sameWork,
          lookups(site.type(), code, inputs.stream().map(stageInput).toList(), identity, rows));
    }
    return Objects.requireNonNull(replaced.get(sameWork));
  }

  /** Puts a variable in place of each greatest part of a site that the backend is to compute. */
  private Expr withoutRows(Expr expr, List<Expr> inputs) {
    if (!Trees.any(
        expr,
        node ->
            Trees.rangeOf(node) != null
                || node instanceof Expr.Subquery
                || Trees.has(node, Expr.Nature.AGGREGATE)
                || Trees.has(node, Expr.Nature.WINDOW))) {
      return expr;
    }
    if (Trees.anyAtThisLevel(expr, node -> Trees.has(node, Expr.Nature.WINDOW))) {
      throw Problem.NOT_SUPPORTED.because(
          "An interpreted routine cannot take a window function as an argument. Compute that in a derived table.");
    }
    if (Trees.anyAtThisLevel(expr, node -> RoutineExpr.isCall(node) || Trees.isVolatile(node))
        && !(expr instanceof Expr.Case)
        && !(Exprs.isLazy(expr) && Trees.isRepeatable(expr))) {
      return expr.map(operand -> withoutRows(operand, inputs));
    }
    if (Trees.any(expr, Trees::isVolatile)) {
      throw Problem.NOT_SUPPORTED.because(
          "An interpreted routine cannot take a CASE or subquery with a sequence or a random value as an argument.");
    }
    if (!inputs.contains(expr)) {
      inputs.add(expr);
    }
    return new RoutineExpr.Variable(firstSlot + inputs.indexOf(expr), expr.type(), false);
  }

  /** What tells rows with equal inputs apart, if the routine has to run for each of them. */
  private List<Expr> rowIdentity(Frame frame, Rows rows) {
    boolean varies =
        frame.has(Frame.Effect.VARIES) || library.reaches(frame.callees(), Frame.Effect.VARIES);
    List<Relation> tables = rows.own().stream().flatMap(unit -> unit.leaves().stream()).toList();
    boolean addressable =
        tables.stream()
            .allMatch(table -> table instanceof Relation.Scan || table instanceof Relation.Stored);
    if (varies && !addressable) {
      throw Problem.NOT_SUPPORTED.because(
          "A routine that changes rows or uses a sequence runs for each row, so it can be called on tables but not on a view, derived table or group.");
    }
    boolean eachRow =
        varies || (addressable && library.reaches(frame.callees(), Frame.Effect.PRINTS));
    return eachRow
        ? tables.stream().flatMap(table -> Locators.of(environment).parts(table).stream()).toList()
        : List.of();
  }

  private Expr lookups(
      DataType type, Code code, List<Expr> inputs, List<Expr> identity, Rows rows) {
    Expr key =
        new ObjectExpr.Fingerprint(Stream.concat(identity.stream(), inputs.stream()).toList());
    List<Expr> values = Stream.concat(Stream.of(key), inputs.stream()).toList();
    Query query = identity.isEmpty() ? rows.distinct(values) : rows.each(values);
    Map<Slot, ScalarType> parts =
        type instanceof ObjectType object
            ? ObjectShape.ofValue(environment.catalog(), object.typeId()).slots(AttributePath.ROW)
            : Map.of(Slot.value(AttributePath.ROW), ScalarType.storing(type));
    int number = lookups.size();
    lookups.add(
        planner ->
            new Stage.Lookup(
                number, planner.apply(query), firstSlot, code, List.copyOf(parts.keySet())));
    Map<Slot, Expr> found = new LinkedHashMap<>();
    parts.forEach((slot, stored) -> found.put(slot, lookup(number, found.size(), key, stored)));
    return type instanceof ObjectType object
        ? new ObjectExpr.Assembled(object, found)
        : new Expr.Retyped(found.values().iterator().next(), type);
  }

  private Expr lookup(int site, int part, Expr key, ScalarType type) {
    List<Relation> table =
        List.of(
            new Relation.Stored(
                STAGED, environment.backend().identifiers().quoted(StageTable.NAME)));
    Expr where =
        Exprs.and(
            List.of(
                Exprs.compare(
                    column(StageTable.RUN),
                    "=",
                    Markers.parameter(runIndex, ScalarType.BIGINT, true)),
                Exprs.compare(column(StageTable.SITE), "=", Expr.Literal.of(site)),
                Exprs.compare(column(StageTable.PART), "=", Expr.Literal.of(part)),
                Exprs.compare(column(StageTable.KEY), "=", computedOnce(key))));
    Expr count = Exprs.template("COUNT(*)", ScalarType.BIGINT, Expr.Nature.AGGREGATE);
    Expr error = greatest(StageTable.ERROR);
    Expr zero = Expr.Literal.of(0);
    Expr outcome =
        new Expr.Case(
            null,
            List.of(
                new Expr.Branch(
                    Exprs.compare(count, "=", zero),
                    new Expr.Raise(
                        StageTable.MISSING_STATE,
                        "Rows changed while a routine was computed for them.",
                        count)),
                new Expr.Branch(
                    Exprs.isNotNull(error),
                    new Expr.Call(Builtin.FAIL, List.of(error), ScalarType.INTEGER))),
            zero,
            ScalarType.INTEGER);
    if (type.family() == ScalarType.Family.BINARY) {
      Expr checked =
          new Expr.Subquery(
              Query.Select.of(List.of(outcome), table, where), true, ScalarType.INTEGER);
      return Exprs.when(
          Exprs.compare(checked, "=", zero),
          new Expr.Subquery(
              Query.Select.of(List.of(column(StageTable.BYTES)), table, where), true, type));
    }
    Expr value =
        Exprs.when(
            Exprs.compare(outcome, "=", zero), Exprs.castWhole(greatest(StageTable.VALUE), type));
    return new Expr.Subquery(Query.Select.of(List.of(value), table, where), true, type);
  }

  private Expr computedOnce(Expr key) {
    return environment.backend().has(Capability.RECOMPUTES_OUTER_VALUES)
        ? new Expr.Subquery(
            Query.Select.of(List.of(key), List.of(), Expr.Literal.TRUE), true, key.type())
        : key;
  }

  private static Expr greatest(String name) {
    return Exprs.template("MAX({})", ScalarType.TEXT, Expr.Nature.AGGREGATE, column(name));
  }

  private static Expr column(String name) {
    return new Expr.Column(STAGED, name, ScalarType.UNKNOWN);
  }
}

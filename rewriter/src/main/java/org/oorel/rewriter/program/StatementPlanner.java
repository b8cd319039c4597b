package org.oorel.rewriter.program;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.DataType;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.Slot;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.backend.Backend;
import org.oorel.rewriter.backend.Capability;
import org.oorel.rewriter.bind.BoundQuery;
import org.oorel.rewriter.bind.ProgramScope;
import org.oorel.rewriter.dialect.ScalarDialects;
import org.oorel.rewriter.lower.GeneratedKeys;
import org.oorel.rewriter.lower.Lowering;
import org.oorel.rewriter.lower.UnjoinWrites;
import org.oorel.rewriter.plan.Command;
import org.oorel.rewriter.plan.ElementJoin;
import org.oorel.rewriter.plan.Environment;
import org.oorel.rewriter.plan.KeyColumn;
import org.oorel.rewriter.plan.Plan;
import org.oorel.rewriter.plan.ResultColumn;
import org.oorel.rewriter.plan.Sieve;
import org.oorel.rewriter.plan.Step;
import org.oorel.rewriter.plan.ValueShape;
import org.oorel.rewriter.print.SqlPrinter;
import org.oorel.rewriter.syntax.StatementSyntax;
import org.oorel.rewriter.syntax.StepSyntax;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Queries;
import org.oorel.rewriter.tree.Query;
import org.oorel.rewriter.tree.Relation;
import org.oorel.rewriter.tree.RoutineExpr;
import org.oorel.rewriter.tree.Trees;
import org.oorel.rewriter.tree.Write;

/** Takes a bound query or DML statement through inlining, staging, lowering and printing. */
public final class StatementPlanner {
  private final Library library;
  private final Environment environment;
  private final Backend backend;
  private final Lowering lowering;
  private final int parameterCount;

  public StatementPlanner(Library library, Environment environment, int parameterCount) {
    this.library = library;
    this.environment = environment;
    this.backend = environment.backend();
    this.lowering = new Lowering(environment.catalog(), backend);
    this.parameterCount = parameterCount;
  }

  /** A plan of the user's own statement, with the routines that it can reach. */
  public Plan linked(Plan plan) {
    if (plan instanceof Plan.Staged staged) {
      return staged.with(library.programs(), staged.sieve());
    }
    return plan instanceof Plan.Run run ? run.with(run.returning(), library.programs()) : plan;
  }

  /** A block, or a call. */
  public Plan run(StepSyntax step) {
    Frame frame = new Frame(library, environment, parameterCount);
    List<Step> steps =
        new StepCompiler(frame, null)
            .compile(step, Locals.of(ProgramScope.of(frame.context(), null), frame));
    return frame.codes().plan(steps, null, Map.of());
  }

  public Plan nestedInserts(StatementSyntax insert) {
    return NestedInserts.plan(new Frame(library, environment, parameterCount), insert, this::keys);
  }

  public Plan read(BoundQuery query) {
    return withCalls(
        query.query(),
        parameterTypes(List.of(query.query())),
        (rows, types) -> backendRead(new BoundQuery(rows, query.outputs()), types));
  }

  /** A query of the user's own, which may get a {@link Sieve} or an {@link ElementJoin} too. */
  public Plan readForUser(BoundQuery query) {
    Plan plan = read(query);
    if (plan instanceof Plan.Read read) {
      Optional<ElementJoin> joined =
          new ElementJoins(environment.catalog(), backend)
              .of(query.query(), rows -> widened(query, rows, read.command().parameterTypes()));
      return read.with(read.command(), joined.orElse(null));
    }
    if (!(plan instanceof Plan.Staged staged && staged.main() instanceof Plan.Read main)) {
      return plan;
    }
    Optional<Sieve> sieve =
        new Sieves(library, environment, parameterCount)
            .of(query.query(), main, rows -> widened(query, rows, staged.parameterTypes()));
    return staged.with(staged.routines(), sieve.orElse(null));
  }

  /** A query whose first columns have the names of the user's. */
  private Plan.Read widened(BoundQuery original, Query rows, List<DataType> parameterTypes) {
    List<BoundQuery.Output> outputs = new ArrayList<>(BoundQuery.unnamed(rows).outputs());
    Collections.copy(outputs, original.outputs());
    return backendRead(new BoundQuery(rows, outputs), parameterTypes);
  }

  public Plan completeWrite(Write write) {
    Frame frame = new Frame(library, environment, parameterCount);
    if (write instanceof Write.Compound compound && CompoundProgram.isNeeded(frame, compound)) {
      return frame
          .codes()
          .plan(
              new CompoundProgram(frame, compound, Returned.NOTHING).counting(),
              keys(write),
              Map.of());
    }
    return RowByRowWrite.of(frame, write)
        .<Plan>map(triggered -> frame.codes().plan(triggered.counting(), keys(write), Map.of()))
        .orElseGet(() -> write(write, null));
  }

  /** DML with all that it entails, which gives rows. */
  public Plan completeWrite(Write write, BoundQuery returning) {
    Frame frame = new Frame(library, environment, parameterCount);
    Optional<RowByRowWrite> byRow =
        RowByRowWrite.of(frame, write, ((Query.Select) returning.query()).items());
    if (byRow.isEmpty() && !needsProgram(write) && !Returned.isReadBack(frame, write)) {
      return write(write, returning);
    }
    Query.Select list = (Query.Select) withoutCalls(returning.query(), "RETURNING");
    List<ResultColumn> columns =
        columns(
            returning,
            IntStream.rangeClosed(1, list.items().size())
                .<ValueShape>mapToObj(ValueShape.Single::new)
                .toList());
    if (!isReturningClause(list, write)
        || !Trees.freeRanges(list.withSource(List.of(write.delta()), list.where())).isEmpty()
        || returning.outputs().stream().map(output -> output.name().key()).distinct().count()
            < columns.size()) {
      throw Problem.NOT_SUPPORTED.because(
          "DML that the driver runs row by row returns only a list of values of the changed table, each with a name of its own.");
    }
    Returned rows = Returned.asRows(frame, list.items());
    List<Step> steps =
        write instanceof Write.Compound compound
            ? new CompoundProgram(frame, compound, rows).counting()
            : byRow.isPresent()
                ? byRow.get().giving(rows).counting()
                : CompoundProgram.of(frame, (Write.Update) write, rows).counting();
    return frame.codes().plan(steps, List.of(), Map.of()).with(columns, Map.of());
  }

  public boolean needsProgram(Write write) {
    Frame frame = new Frame(library, environment, parameterCount);
    return write instanceof Write.Compound compound
        ? CompoundProgram.isNeeded(frame, compound)
        : RowByRowWrite.of(frame, write).isPresent();
  }

  /** DML alone, whatever triggers its table has. */
  public Plan write(Write statement, @Nullable BoundQuery returning) {
    Write write = backend.has(Capability.JOINED_WRITES) ? statement : UnjoinWrites.lower(statement);
    BoundQuery returned =
        returning == null
            ? null
            : new BoundQuery(withoutCalls(returning.query(), "RETURNING"), returning.outputs());
    List<DataType> declared =
        parameterTypes(
            returned == null ? List.of(write.rows()) : List.of(write.rows(), returned.query()));
    if (write instanceof Write.Compound && needsProgram(write)) {
      throw Problem.NOT_SUPPORTED.because(
          "In a routine, a MERGE or an upsert that goes row by row has no RETURNING.");
    }
    if (write instanceof Write.Upsert upsert && Trees.any(upsert.rows(), RoutineExpr::isCall)) {
      Write inlined =
          new Write.Upsert(
              (Write.Insert) withoutCalls(upsert.insert()),
              upsert.arbiter(),
              (Write.Update) withoutCalls(upsert.update()));
      return backendWrite(inlined, returned, declared);
    }
    return withCalls(
        lowering.numberRows(write),
        declared,
        (rows, types) -> backendWrite(write.withRows(rows), returned, types));
  }

  private Write withoutCalls(Write part) {
    return part.withRows(withoutCalls(part.rows(), "An INSERT with ON CONFLICT"));
  }

  /** A query for a place where the backend has to run it by itself. */
  public Query withoutCalls(Query query, String place) {
    Inliner inliner = new Inliner(environment.withInlining());
    Query inlined = inliner.inlineAll(arranged(query, inliner));
    if (Trees.any(inlined, RoutineExpr::isCall)) {
      throw Problem.NOT_SUPPORTED.because(
          "%s can call only routines that are simple enough to be inlined.", place);
    }
    return inlined;
  }

  /** The query in a form that keeps its calls from the rows that it excludes. */
  private Query arranged(Query query, Inliner inliner) {
    if (!Trees.any(query, inliner::isDelicate)) {
      return query;
    }
    Predicate<Expr> acts = node -> inliner.isInterpreted(node) && library.hasEffects(node);
    Query lifted = new LiftCalls(inliner::isDelicate, acts).apply(query);
    Query narrowed = new NarrowTables(inliner::isDelicate).apply(lifted);
    return new GuardCalls(inliner, acts).apply(narrowed);
  }

  private Plan withCalls(
      Query query, List<DataType> declared, BiFunction<Query, List<DataType>, Plan> main) {
    Query inlined = library.inliner().inline(arranged(query, library.inliner()));
    int[] calls = {0};
    Query unused =
        Trees.rewrite(
            inlined,
            node -> {
              calls[0] += RoutineExpr.isCall(node) ? 1 : 0;
              return node;
            });
    if (calls[0] == 0) {
      return main.apply(inlined, declared);
    }
    Sites sites = new Sites(library, environment, parameterCount, calls[0]);
    Query staged = new StageCalls(sites, backend).stage(lowering.regroup(inlined), Rows.ONE);
    List<DataType> all =
        Stream.concat(declared.stream(), sites.addedParameters().stream()).toList();
    return new Plan.Staged(
        sites.stages(inputs -> backendRead(BoundQuery.unnamed(inputs), all)),
        main.apply(staged, all),
        declared,
        emptyTextIsNull(),
        Map.of(),
        null);
  }

  private Plan.Read backendRead(BoundQuery query, List<DataType> parameterTypes) {
    Lowering.LoweredQuery lowered = lowering.query(query.query());
    List<ResultColumn> columns = columns(query, lowered.shapes());
    List<String> aliases = new ArrayList<>(Collections.nCopies(lowered.query().types().size(), ""));
    for (int i = 0; i < columns.size(); i++) {
      if (query.outputs().get(i).named()
          && lowered.shapes().get(i) instanceof ValueShape.Single single) {
        aliases.set(
            single.position() - 1,
            backend.identifiers().cut(backend.identifiers().fold(query.outputs().get(i).name())));
      }
    }
    return new Plan.Read(
        command(new SqlPrinter(backend).query(lowered.query(), aliases), parameterTypes), columns);
  }

  private Plan backendWrite(
      Write write, @Nullable BoundQuery returning, List<DataType> parameterTypes) {
    Lowering.LoweredWrite lowered = lowering.write(write);
    if (returning == null) {
      return new Plan.Write(
          command(new SqlPrinter(backend).write(lowered.write()), parameterTypes),
          keys(write),
          lowered.counters());
    }
    Lowering.LoweredQuery items = lowering.query(returning.query());
    Query.Select rows = (Query.Select) items.query();
    if (!backend.has(Capability.DELTA_TABLES)
        && !isReturningClause((Query.Select) returning.query(), write)) {
      throw Problem.NOT_SUPPORTED.because(
          "On %s, DML returns only a list of values of each row as it ends up, or as it was deleted.",
          backend.name());
    }
    SqlPrinter printer = new SqlPrinter(backend).returning(lowered.write(), rows);
    return new Plan.Read(
        command(printer, parameterTypes),
        columns(returning, items.shapes()),
        true,
        lowered.counters());
  }

  /** Whether a query of the changed rows says no more than RETURNING can. */
  private static boolean isReturningClause(Query.Select query, Write write) {
    List<Relation> others = query.from().subList(1, query.from().size());
    return query.equals(Query.Select.of(query.items(), query.from(), Expr.Literal.TRUE))
        && query.items().stream().noneMatch(Queries::isAggregated)
        && query.from().get(0).equals(write.delta())
        && (others.isEmpty()
            || (write.rows() instanceof Query.Select rows
                && rows.from().size() == query.from().size()));
  }

  private @Nullable List<KeyColumn> keys(Write write) {
    return write.table() instanceof Relation.Scan scan
        ? GeneratedKeys.of(scan.table(), environment.catalog(), backend)
        : null;
  }

  private List<ResultColumn> columns(BoundQuery query, List<ValueShape> shapes) {
    List<DataType> types = query.query().types();
    return IntStream.range(0, types.size())
        .mapToObj(
            i ->
                new ResultColumn(
                    backend.identifiers().fold(query.outputs().get(i).name()),
                    types.get(i),
                    shapes.get(i),
                    query.outputs().get(i).origin()))
        .toList();
  }

  private List<DataType> parameterTypes(List<Query> queries) {
    List<DataType> types = new ArrayList<>(Collections.nCopies(parameterCount, ScalarType.UNKNOWN));
    for (Query query : parameterCount == 0 ? List.<Query>of() : queries) {
      Query unused =
          Trees.rewrite(
              query,
              node -> {
                if (node instanceof Expr.Parameter parameter
                    && !parameter.type().equals(ScalarType.UNKNOWN)) {
                  types.set(parameter.index() - 1, parameter.type());
                }
                return node;
              });
    }
    return List.copyOf(types);
  }

  private Command command(SqlPrinter printer, List<DataType> parameterTypes) {
    List<Command.ParameterSlot> slots =
        printer.parameters().stream()
            .map(
                parameter ->
                    new Command.ParameterSlot(
                        parameter.index(),
                        parameter.part(),
                        storedType(parameter),
                        parameter.wholeRow()))
            .toList();
    return new Command(printer.statement(), slots, parameterTypes, emptyTextIsNull());
  }

  private ScalarType storedType(Expr.Parameter parameter) {
    Slot part = parameter.part();
    if (part == null) {
      return ScalarType.storing(parameter.type());
    }
    return part.role() == Slot.Role.TYPE_ID
        ? ScalarType.INTEGER
        : ScalarType.storing(environment.catalog().attribute(part.path().last()).type());
  }

  private boolean emptyTextIsNull() {
    return ScalarDialects.of(environment.dialect()).emptyTextIsNull();
  }
}

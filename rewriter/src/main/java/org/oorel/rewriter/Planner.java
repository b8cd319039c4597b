package org.oorel.rewriter;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.oorel.catalog.DataType;
import org.oorel.catalog.Dialect;
import org.oorel.catalog.Name;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.Slot;
import org.oorel.catalog.Table;
import org.oorel.catalog.View;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.backend.Backend;
import org.oorel.rewriter.bind.BindContext;
import org.oorel.rewriter.bind.BoundQuery;
import org.oorel.rewriter.bind.Field;
import org.oorel.rewriter.bind.QueryBinder;
import org.oorel.rewriter.bind.ViewBinder;
import org.oorel.rewriter.bind.WriteBinder;
import org.oorel.rewriter.define.Definitions;
import org.oorel.rewriter.lower.GeneratedKeys;
import org.oorel.rewriter.lower.Lowering;
import org.oorel.rewriter.plan.Command;
import org.oorel.rewriter.plan.Environment;
import org.oorel.rewriter.plan.KeyColumn;
import org.oorel.rewriter.plan.Plan;
import org.oorel.rewriter.plan.ResultColumn;
import org.oorel.rewriter.plan.SchemaChange;
import org.oorel.rewriter.plan.ValueShape;
import org.oorel.rewriter.print.SqlPrinter;
import org.oorel.rewriter.syntax.Definition;
import org.oorel.rewriter.syntax.FromSyntax;
import org.oorel.rewriter.syntax.StatementSyntax;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Exprs;
import org.oorel.rewriter.tree.ObjectExpr;
import org.oorel.rewriter.tree.Query;
import org.oorel.rewriter.tree.Relation;
import org.oorel.rewriter.tree.Write;

/** Takes a parsed statement through binding, lowering and printing. */
final class Planner {
  private final Environment environment;
  private final Backend backend;
  private final BindContext context;
  private final Lowering lowering;
  private final int parameterCount;

  Planner(Environment environment, int parameterCount) {
    this.environment = environment;
    this.backend = environment.backend();
    this.context = new BindContext(environment);
    this.lowering = new Lowering(environment.catalog(), backend);
    this.parameterCount = parameterCount;
  }

  /** {@code managed} says whether the statement names a managed object, or declares one. */
  Plan plan(StatementSyntax statement, boolean managed) {
    if (statement instanceof Definition definition) {
      return define(definition, managed);
    }
    if (statement instanceof StatementSyntax.Read read) {
      return read(new QueryBinder(context).bind(read.query()));
    }
    WriteBinder writes = new WriteBinder(context);
    if (statement instanceof StatementSyntax.Insert insert) {
      return write(writes.insert(insert));
    }
    if (statement instanceof StatementSyntax.Update update) {
      return write(writes.update(update));
    }
    return statement instanceof StatementSyntax.Delete delete
        ? write(writes.delete(delete))
        : truncate(((StatementSyntax.Truncate) statement).table());
  }

  private Plan define(Definition definition, boolean managed) {
    if (!managed) {
      SchemaChange change = Definitions.change(definition, environment);
      if (change.steps().stream().allMatch(SchemaChange.Ddl.class::isInstance)
          && change.steps().size() < 2) {
        return new Plan.Translated(
            change.steps().stream().map(step -> ((SchemaChange.Ddl) step).sql()).toList(),
            change.warnings());
      }
    }
    Dialect dialect = environment.dialect();
    return new Plan.Define(
        latest ->
            Definitions.change(
                definition,
                new Environment(
                    latest.catalog(),
                    latest.backend(),
                    dialect,
                    latest.searchPath(),
                    latest.plainTables())));
  }

  /** The backend can empty only a whole hierarchy; any less is a DELETE that reports no count. */
  private Plan truncate(FromSyntax.Named name) {
    Write delete =
        new WriteBinder(context).delete(new StatementSyntax.Delete(name, List.of(), null));
    if (context.resolver().findRelation(name.name()).orElse(null) instanceof View) {
      throw Problem.WRONG_KIND_OF_OBJECT.at(
          name.name().at(), "%s is a view. Only a table can be truncated.", name.name());
    }
    Write lowered = lowering.write(delete).write();
    Query.Select rows = (Query.Select) lowered.rows();
    boolean whole = rows.where().equals(Expr.Literal.TRUE);
    String sql =
        whole
            ? "TRUNCATE TABLE " + ((Relation.Stored) rows.from().get(0)).sqlName()
            : new SqlPrinter(backend).write(lowered).text();
    return new Plan.Translated(List.of(sql), List.of());
  }

  Plan.Read dereference(int rootTableId) {
    if (!(environment.catalog().find(rootTableId).orElse(null) instanceof Table table)) {
      throw Problem.UNKNOWN_TABLE.because(
          "The table that this reference points into has been dropped.");
    }
    Expr match =
        Exprs.compare(
            new ObjectExpr.Identity("t", table, ScalarType.BIGINT),
            "=",
            new Expr.Parameter(1, ScalarType.BIGINT, null, false));
    Query query =
        Query.Select.of(
            List.of(new ObjectExpr.Row("t", table)),
            List.of(new Relation.Scan("t", table, false)),
            match);
    return read(
        new BoundQuery(
            query, List.of(new BoundQuery.Output(Name.unquoted("OBJECT_VALUE"), true, null))));
  }

  List<ResultColumn> columnsOf(View view) {
    List<Field> fields = ViewBinder.columns(context, view);
    return IntStream.range(0, fields.size())
        .mapToObj(
            i ->
                new ResultColumn(
                    backend.identifiers().fold(fields.get(i).name()),
                    fields.get(i).value().type(),
                    new ValueShape.Single(i + 1),
                    fields.get(i).origin()))
        .toList();
  }

  private Plan.Read read(BoundQuery query) {
    Lowering.LoweredQuery lowered = lowering.query(query.query());
    List<String> aliases = new ArrayList<>(Collections.nCopies(lowered.query().types().size(), ""));
    List<ResultColumn> columns = new ArrayList<>();
    List<DataType> types = query.query().types();
    for (int i = 0; i < types.size(); i++) {
      BoundQuery.Output output = query.outputs().get(i);
      String label = backend.identifiers().fold(output.name());
      ValueShape shape = lowered.shapes().get(i);
      if (output.named() && shape instanceof ValueShape.Single single) {
        aliases.set(single.position() - 1, backend.identifiers().cut(label));
      }
      columns.add(new ResultColumn(label, types.get(i), shape, output.origin()));
    }
    return new Plan.Read(
        command(new SqlPrinter(backend).query(lowered.query(), aliases)), List.copyOf(columns));
  }

  private Plan write(Write write) {
    Relation target =
        write instanceof Write.Insert insert
            ? insert.table()
            : ((Query.Select) write.rows()).from().get(0);
    List<KeyColumn> keys =
        target instanceof Relation.Scan scan
            ? GeneratedKeys.of(scan.table(), environment.catalog(), backend)
            : null;
    Lowering.LoweredWrite lowered = lowering.write(write);
    return new Plan.Write(
        command(new SqlPrinter(backend).write(lowered.write())), keys, lowered.counters());
  }

  private Command command(SqlPrinter printer) {
    List<DataType> types = new ArrayList<>(Collections.nCopies(parameterCount, ScalarType.UNKNOWN));
    List<Command.ParameterSlot> slots = new ArrayList<>();
    for (Expr.Parameter parameter : printer.parameters()) {
      types.set(parameter.index() - 1, parameter.type());
      slots.add(
          new Command.ParameterSlot(
              parameter.index(), parameter.part(), storedType(parameter), parameter.wholeRow()));
    }
    return new Command(
        printer.text(), List.copyOf(slots), List.copyOf(types), context.rules().emptyTextIsNull());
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
}

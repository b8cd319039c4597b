package org.oorel.driver.routine;

import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.oorel.driver.listing.Listing;
import org.oorel.driver.session.SqlWork;
import org.oorel.rewriter.plan.Condition;
import org.oorel.rewriter.plan.Place;
import org.oorel.rewriter.plan.Plan;
import org.oorel.rewriter.plan.Program;
import org.oorel.rewriter.plan.ResultColumn;
import org.oorel.rewriter.plan.Step;

/** The steps of a program that reach the backend. */
final class SqlSteps {
  private final Program program;
  private final Frame frame;
  private final Machine machine;

  SqlSteps(Program program, Frame frame) {
    this.program = program;
    this.frame = frame;
    this.machine = frame.context.machine();
  }

  void perform(Step step) throws SQLException {
    if (step instanceof Step.Execute execute) {
      List<@Nullable Object> arguments = frame.evaluateAll(execute.statement().arguments());
      execute(frame.context, execute.statement().plan(), arguments);
    } else if (step instanceof Step.InsertNumbered insert) {
      Plan plan = insert.statement().plan();
      frame.store(
          insert.number(),
          runnerFor(plan, frame.context)
              .insertNumbered(
                  (Plan.Write) plan,
                  frame.evaluateAll(insert.statement().arguments()),
                  insert.column()));
    } else if (step instanceof Step.SelectInto select) {
      List<@Nullable Object> arguments = frame.evaluateAll(select.query().arguments());
      selectInto(
          frame.context, select.query().plan(), arguments, select.targets(), select.required());
    } else if (step instanceof Step.SetRowCount set) {
      machine.rowCount = ((Number) Objects.requireNonNull(frame.evaluate(set.count()))).longValue();
    } else if (step instanceof Step.GiveRow give) {
      if (machine.calls.isEmpty()) {
        machine.returnedRows.add(frame.evaluateAll(give.values()));
      }
    } else if (step instanceof Step.GiveKeys give) {
      giveKeys(give);
    } else if (step instanceof Step.Open open) {
      open(open);
    } else if (step instanceof Step.Duplicate copy) {
      frame.set(copy.cursorSlot(), Cursor.in(frame, copy.originalSlot()).duplicate());
    } else if (step instanceof Step.Fetch fetch) {
      List<@Nullable Object> row = Cursor.in(frame, fetch.cursorSlot()).next();
      if (row != null) {
        frame.storeAll(fetch.targets(), row);
      }
    } else if (step instanceof Step.Close close) {
      Cursor cursor = Cursor.in(frame, close.cursorSlot());
      frame.set(close.cursorSlot(), null);
      cursor.close();
    } else if (step instanceof Step.Dynamic dynamic) {
      new DynamicSql(this, frame.context, program.schema())
          .run(frame.text(dynamic.text()), frame.evaluateAll(dynamic.arguments()), dynamic.into());
    } else {
      endTransaction(((Step.EndTransaction) step).commit());
    }
  }

  void execute(Context context, Plan plan, List<@Nullable Object> arguments) throws SQLException {
    machine.rowCount = runnerFor(plan, context).execute(plan, arguments);
  }

  void selectInto(
      Context context,
      Plan plan,
      List<@Nullable Object> arguments,
      List<Place> targets,
      boolean required)
      throws SQLException {
    SqlRunner runner = runnerFor(plan, context);
    SqlWork<Boolean> select = () -> storeOnlyRow(runner.open(plan, arguments), targets);
    boolean found = Plans.isQuery(plan) ? select.run() : machine.undo.asWhole(select);
    if (!found && required) {
      throw new Fault(Condition.NO_DATA_FOUND, "no data found");
    }
  }

  private boolean storeOnlyRow(Cursor cursor, List<Place> targets) throws SQLException {
    try (cursor) {
      List<@Nullable Object> row = cursor.next();
      machine.rowCount = cursor.fetched();
      if (row == null) {
        return false;
      }
      if (cursor.next() != null) {
        throw new Fault(Condition.TOO_MANY_ROWS, "There is more than one row for INTO.");
      }
      frame.storeAll(targets, row);
      return true;
    }
  }

  private void giveKeys(Step.GiveKeys give) throws SQLException {
    KeyCollector collector = machine.keys;
    if (collector != null && machine.calls.isEmpty() && collector.wantsKeys(give.keys())) {
      Listing.Row row = new Listing.Row();
      for (int i = 0; i < give.keys().size(); i++) {
        ResultColumn column = give.keys().get(i).column();
        row.put(
            Objects.requireNonNull(column.label()),
            frame
                .context
                .library()
                .values()
                .publish(frame.evaluate(give.values().get(i)), column.type()));
      }
      collector.collect(row);
    }
  }

  private void open(Step.Open open) throws SQLException {
    if (frame.get(open.cursorSlot()) != null) {
      throw new Fault(Condition.CURSOR_ALREADY_OPEN, "The cursor is already open.");
    }
    Plan plan = open.query().plan();
    List<@Nullable Object> arguments = frame.evaluateAll(open.query().arguments());
    frame.set(open.cursorSlot(), runnerFor(plan, frame.context).open(plan, arguments));
  }

  void closeIfOpen(int slot) throws SQLException {
    if (frame.get(slot) instanceof Cursor cursor) {
      frame.set(slot, null);
      cursor.close();
    }
  }

  void endTransaction(boolean commit) throws SQLException {
    requireLeaveToWrite();
    machine.endTransaction(commit);
  }

  void requireLeaveToWrite() throws Fault {
    if (frame.context.inQuery() && program.readsOnlyInQueries()) {
      throw new Fault(
          Condition.WRITE_IN_QUERY, "A routine that a query calls cannot change the database.");
    }
  }

  private SqlRunner runnerFor(Plan plan, Context context) throws Fault {
    if (Plans.isQuery(plan)) {
      return new SqlRunner(context.withinQuery());
    }
    if (!(plan instanceof Plan.Run run && run.keys() == null)) {
      requireLeaveToWrite(); // A block is asked again at each statement in it.
    }
    return new SqlRunner(context);
  }
}

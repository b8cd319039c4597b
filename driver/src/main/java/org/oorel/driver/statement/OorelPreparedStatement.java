package org.oorel.driver.statement;

import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.oorel.driver.error.SqlExceptions;
import org.oorel.driver.listing.Listing;
import org.oorel.driver.misuse.Misuse;
import org.oorel.driver.routine.Interpreter;
import org.oorel.driver.routine.Plans;
import org.oorel.driver.session.Cleanup;
import org.oorel.driver.session.Planned;
import org.oorel.driver.session.SqlWork;
import org.oorel.driver.value.Argument;
import org.oorel.driver.value.CommandBinder;
import org.oorel.driver.value.ParameterBinder;
import org.oorel.driver.value.UserTypes;
import org.oorel.rewriter.backend.Gap;
import org.oorel.rewriter.plan.Plan;

/** A prepared statement, which follows the catalog: after DDL it is planned and prepared again. */
public class OorelPreparedStatement extends ParameterSetters {
  private final List<List<@Nullable Argument>> batch = new ArrayList<>();
  private Preparation preparation;
  private boolean direct;

  /** Whether an error may have left the backend's statement unfit to run again. */
  private boolean spent;

  /** The main statement of a staged plan, once its metadata has been asked for. */
  private @Nullable PreparedStatement described;

  OorelPreparedStatement(StatementContext context, Preparation preparation) {
    super(context, preparation.statement());
    this.preparation = preparation;
    this.direct = passesThrough(preparation.planned());
  }

  public static PreparedStatement prepare(
      StatementContext context, String sql, KeyRequest keys, Preparer preparer)
      throws SQLException {
    return new OorelPreparedStatement(
        context, Preparation.of(context, context.plan(sql), keys, preparer));
  }

  @SuppressWarnings("ReferenceEquality") // The session returns the same instance while it holds.
  private Preparation current() throws SQLException {
    Planned planned = context.session().refresh(preparation.planned());
    if (spent || planned != preparation.planned()) {
      checkOpen();
      forgetDescription();
      preparation =
          spent
              ? Preparation.of(context, planned, preparation.request(), preparation.preparer())
              : preparation.follow(context, planned);
      spent = false;
      boolean isReplaced = preparation.statement() != backend();
      direct = direct && !isReplaced && passesThrough(planned);
      if (isReplaced) {
        replaceBackend(preparation.statement());
      }
    }
    return preparation;
  }

  /** The plan as of the latest execution, or of the preparation. */
  final Plan plan() {
    return preparation.plan();
  }

  @Override
  final UserTypes types() {
    return context.types(preparation.planned());
  }

  @Override
  final boolean isDirect() {
    return direct;
  }

  @Override
  final int parameterCount() throws SQLException {
    return passesThrough(preparation.planned())
        ? preparation.prepared().getParameterMetaData().getParameterCount()
        : Plans.parameterTypes(plan()).size();
  }

  private void bind(List<@Nullable Argument> arguments) throws SQLException {
    if (direct || preparation.isDefinition()) {
      return;
    }
    CommandBinder binder = context.execution(preparation.planned()).binder();
    if (binder == null) {
      ParameterBinder.bindUnchanged(preparation.prepared(), arguments);
    } else {
      binder.bind(preparation.prepared(), arguments);
    }
  }

  private <T> T bindAndForward(SqlWork<T> call) throws SQLException {
    bind(arguments());
    return forward(preparation.planned(), call);
  }

  private boolean bindAndRun(List<@Nullable Argument> arguments) throws SQLException {
    if (Plans.isInterpreted(plan())) {
      return interpret(preparation.planned(), preparation.keys(), completed(arguments));
    }
    if (runJoined(preparation.planned(), arguments)) {
      return true;
    }
    bind(arguments);
    try {
      return runRewritten(
          preparation.planned(), preparation.keys(), () -> preparation.prepared().execute());
    } catch (SQLException e) {
      noteFailure();
      throw e;
    }
  }

  private void noteFailure() {
    spent = !direct && context.session().backend().lacks(Gap.LASTING_STATEMENTS);
  }

  /** The arguments for an execution that is interpreted, which is about to begin. */
  List<@Nullable Argument> completed(List<@Nullable Argument> given) {
    return given;
  }

  private Results update(List<@Nullable Argument> arguments) throws SQLException {
    requireUpdate(preparation.planned());
    return counting(() -> bindAndRun(arguments));
  }

  @Override
  public boolean execute() throws SQLException {
    Preparation now = current();
    return passesThrough(now.planned())
        ? bindAndForward(now.prepared()::execute)
        : bindAndRun(arguments());
  }

  @Override
  public @Nullable ResultSet executeQuery() throws SQLException {
    Preparation now = current();
    if (passesThrough(now.planned())) {
      bind(arguments());
      return forwardQuery(now.planned(), now.prepared()::executeQuery);
    }
    requireQuery(now.planned());
    bindAndRun(arguments());
    return getResultSet();
  }

  @Override
  public int executeUpdate() throws SQLException {
    Preparation now = current();
    return passesThrough(now.planned())
        ? bindAndForward(now.prepared()::executeUpdate)
        : update(arguments()).count();
  }

  @Override
  public long executeLargeUpdate() throws SQLException {
    Preparation now = current();
    return passesThrough(now.planned())
        ? bindAndForward(now.prepared()::executeLargeUpdate)
        : update(arguments()).largeCount();
  }

  @Override
  public void addBatch() throws SQLException {
    if (direct) {
      preparation.prepared().addBatch();
    } else {
      checkOpen();
    }
    batch.add(new ArrayList<>(arguments()));
  }

  @Override
  public void clearBatch() throws SQLException {
    batch.clear();
    backend().clearBatch();
  }

  @Override
  final long[] runBatch(boolean large) throws SQLException {
    checkOpen();
    BatchCounts counts = new BatchCounts();
    try {
      Preparation now = current();
      requireUpdate(now.planned());
      if (!isBatchable(now.planned()) || now.keys().comeAsRows()) {
        runOneByOne(counts);
        return counts.toArray();
      }
      return runTogether(large);
    } catch (SQLException e) {
      noteFailure();
      throw direct ? e : counts.failure(e);
    } finally {
      batch.clear();
      if (!backend().isClosed()) {
        backend().clearBatch();
      }
    }
  }

  private long[] runTogether(boolean large) throws SQLException {
    if (!direct) {
      for (List<@Nullable Argument> arguments : batch) {
        bind(arguments);
        preparation.prepared().addBatch();
      }
    }
    expectFromBackend(null, keyProjection(preparation.planned(), preparation.keys()));
    return context.run(preparation.planned(), () -> BatchCounts.execute(backend(), large));
  }

  /** For entries that take more than one backend statement, or return rows. */
  private void runOneByOne(BatchCounts counts) throws SQLException {
    List<Listing.Column> keyColumns = List.of();
    List<Listing.Row> keyRows = new ArrayList<>();
    WarningChain warnings = new WarningChain();
    try {
      for (List<@Nullable Argument> arguments : batch) {
        try (Cleanup evenIfItFails = () -> moveWarningsTo(warnings)) {
          counts.add(update(arguments).largeCount());
        }
        if (!preparation.keys().ofBackend().equals(KeyRequest.NONE)) {
          Listing keys = Listing.drain(Objects.requireNonNull(getGeneratedKeys()));
          keyColumns = keys.columns().isEmpty() ? keyColumns : keys.columns();
          keyRows.addAll(keys.rows());
        }
      }
    } finally {
      leave(Results.InMemory.NO_COUNT, new Listing(keyColumns, keyRows, context.mapping(types())));
      replaceWarnings(warnings.first());
    }
  }

  @Override
  public @Nullable ResultSetMetaData getMetaData() throws SQLException {
    Preparation now = current();
    if (passesThrough(now.planned())) {
      return now.prepared().getMetaData();
    }
    if (!(Plans.mainOf(now.plan()) instanceof Plan.Read)) {
      return null;
    }
    try {
      ResultSetMetaData ofBackend = describing(now).getMetaData();
      return ofBackend == null ? null : context.rowsOf(now.planned()).describe(ofBackend);
    } catch (SQLException e) {
      throw SqlExceptions.translate(e, now.planned().catalog());
    }
  }

  @Override
  public ParameterMetaData getParameterMetaData() throws SQLException {
    Preparation now = current();
    if (passesThrough(now.planned())) {
      return now.prepared().getParameterMetaData();
    }
    return new RewrittenParameters(
        now.plan(),
        context.types(now.planned()),
        context.descriptions(),
        () -> describing(now).getParameterMetaData());
  }

  /** The backend's statement that knows the types of a plan's columns and parameters. */
  private PreparedStatement describing(Preparation now) throws SQLException {
    if (!(now.plan() instanceof Plan.Staged)) {
      return now.prepared();
    }
    checkOpen();
    if (described == null) {
      try (Interpreter interpreter = context.interpreter(now.planned(), 0, null)) {
        described = interpreter.describe();
      }
    }
    return described;
  }

  private void forgetDescription() throws SQLException {
    PreparedStatement outdated = described;
    described = null;
    if (outdated != null) {
      outdated.close();
    }
  }

  @Override
  public void close() throws SQLException {
    try (Cleanup description = this::forgetDescription) {
      super.close();
    }
  }

  @Override
  final Planned plan(String sql) throws SQLException {
    throw takesNoSql();
  }

  @Override
  public void addBatch(String sql) throws SQLException {
    throw takesNoSql();
  }

  private static SQLException takesNoSql() {
    return Misuse.WRONG_STATE.because("A PreparedStatement takes no further SQL. Use a Statement.");
  }
}

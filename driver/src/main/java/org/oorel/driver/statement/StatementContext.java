package org.oorel.driver.statement;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.HiddenNames;
import org.oorel.driver.description.TypeDescriptions;
import org.oorel.driver.error.SqlExceptions;
import org.oorel.driver.error.StandardStates;
import org.oorel.driver.misuse.Misuse;
import org.oorel.driver.result.Projection;
import org.oorel.driver.routine.CompiledCode;
import org.oorel.driver.routine.Interpreter;
import org.oorel.driver.routine.KeyCollector;
import org.oorel.driver.routine.Plans;
import org.oorel.driver.session.Planned;
import org.oorel.driver.session.Session;
import org.oorel.driver.session.SqlWork;
import org.oorel.driver.value.CommandBinder;
import org.oorel.driver.value.Mapping;
import org.oorel.driver.value.References;
import org.oorel.driver.value.UserTypes;
import org.oorel.rewriter.plan.Command;
import org.oorel.rewriter.plan.Plan;
import org.oorel.rewriter.plan.ResultColumn;

/**
 * What the statements of one connection share.
 *
 * @param connection the connection that the application knows
 */
public record StatementContext(
    Connection connection,
    Connection backend,
    Session session,
    References references,
    TypeDescriptions descriptions) {
  public Planned plan(@Nullable String sql) throws SQLException {
    if (sql == null) {
      throw Misuse.INVALID_ARGUMENT.because("The SQL is null.");
    }
    return session.plan(NativeText.statementOf(sql));
  }

  /** The types as the connection sees them now. */
  public UserTypes types() throws SQLException {
    return new UserTypes(session.catalog(), session.backend());
  }

  public Mapping mapping(UserTypes types) {
    return new Mapping(types, references.typeMap());
  }

  UserTypes types(Planned planned) {
    return execution(planned).types();
  }

  Execution execution(Planned planned) {
    return planned.derived(Execution.class, this::workOut);
  }

  private Execution workOut(Planned planned) {
    UserTypes types = new UserTypes(planned.catalog(), session.backend());
    Command command = planned.plan().command();
    return new Execution(
        types,
        Plans.mainOf(planned.plan()) instanceof Plan.Read read
            ? new Projection(read.columns(), types, references)
            : null,
        new Projection(List.of(), types, references),
        command == null ? null : new CommandBinder(command, types),
        command != null && session.watches(command.sql()),
        new CompiledCode());
  }

  /** The rows of a plan that is a query. */
  Projection rowsOf(Planned planned) {
    return Objects.requireNonNull(execution(planned).rows());
  }

  Projection project(Planned planned, List<ResultColumn> columns) {
    return new Projection(columns, types(planned), references);
  }

  Interpreter interpreter(Planned planned, int timeoutSeconds, @Nullable KeyCollector keys) {
    return new Interpreter(
        backend, session, references, planned, execution(planned).code(), timeoutSeconds, keys);
  }

  /** Does the backend's part of a plan, and tells the session how it went. */
  <T> T run(Planned planned, SqlWork<T> work) throws SQLException {
    T result;
    try {
      result = session.run(planned, work);
    } catch (SQLException e) {
      throw failure(e, List.of(planned));
    }
    session.executed(planned);
    return result;
  }

  /** As for one plan, for all those of a batch. */
  <T> T run(List<Planned> plans, SqlWork<T> work) throws SQLException {
    T result;
    try {
      result = work.run();
    } catch (SQLException e) {
      throw failure(e, plans);
    }
    for (Planned planned : plans) {
      session.executed(planned);
    }
    return result;
  }

  private SQLException failure(SQLException cause, List<Planned> plans) {
    SQLException error = explain(cause, plans);
    try {
      for (Planned planned : plans) {
        session.failed(planned);
      }
    } catch (SQLException whileRecovering) {
      error.addSuppressed(whileRecovering);
    }
    return error;
  }

  /** An error in the user's terms. Plain SQL can meet storage too, through a foreign key. */
  private static SQLException explain(SQLException error, List<Planned> plans) {
    boolean namesStorage =
        String.valueOf(error.getMessage()).toLowerCase(Locale.ROOT).contains(HiddenNames.PREFIX);
    for (Planned planned : plans) {
      if (namesStorage
          || planned.plan() instanceof Plan.Read
          || planned.plan() instanceof Plan.Write) {
        return SqlExceptions.translate(error, planned.catalog());
      }
    }
    return StandardStates.filledIn(error);
  }
}

package org.oorel.driver.statement;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.oorel.driver.error.SqlExceptions;
import org.oorel.driver.error.StandardStates;
import org.oorel.driver.routine.Plans;
import org.oorel.driver.session.Planned;
import org.oorel.rewriter.plan.Command;
import org.oorel.rewriter.plan.Plan;

/**
 * A plan together with the backend's statement for it.
 *
 * @param statement prepared, except for DDL of oorel's. There, and for a plan that is interpreted,
 *     it only holds the settings.
 */
record Preparation(
    Planned planned,
    KeyRequest request,
    KeySelection keys,
    Preparer preparer,
    Statement statement) {
  /** Never run: preparing it yields a statement with the cursor that the application asked for. */
  private static final String PLACEHOLDER = "VALUES (1)";

  static Preparation of(
      StatementContext context, Planned planned, KeyRequest request, Preparer preparer)
      throws SQLException {
    KeySelection keys = KeySelection.of(planned.plan(), request, context.session().backend());
    String sql = backendSql(planned);
    try {
      Statement statement =
          sql == null
              ? context.backend().createStatement()
              : (PlanRunner.passesThrough(planned) ? preparer : preparer.forRewritten())
                  .prepare(
                      sql,
                      Plans.isInterpreted(planned.plan()) ? KeyRequest.NONE : keys.ofBackend());
      return new Preparation(planned, request, keys, preparer, statement);
    } catch (SQLException e) {
      throw PlanRunner.passesThrough(planned)
          ? StandardStates.filledIn(e)
          : SqlExceptions.translate(e, planned.catalog());
    }
  }

  /** The preparation for a newer plan, with the same statement if the backend's SQL is the same. */
  Preparation follow(StatementContext context, Planned newer) throws SQLException {
    KeySelection newKeys = KeySelection.of(newer.plan(), request, context.session().backend());
    if (Objects.equals(backendSql(newer), backendSql(planned))
        && newKeys.ofBackend().equals(keys.ofBackend())) {
      return new Preparation(newer, request, newKeys, preparer, statement);
    }
    return of(context, newer, request, preparer);
  }

  private static @Nullable String backendSql(Planned planned) {
    Command command = planned.plan().command();
    if (command != null) {
      return command.sql();
    }
    if (Plans.isInterpreted(planned.plan())) {
      return PLACEHOLDER;
    }
    return PlanRunner.passesThrough(planned) ? planned.sql() : null;
  }

  Plan plan() {
    return planned.plan();
  }

  PreparedStatement prepared() {
    return (PreparedStatement) statement;
  }

  /** Whether this is DDL that the session runs, so that nothing is prepared. */
  boolean isDefinition() {
    return backendSql(planned) == null;
  }
}

package org.oorel.driver.routine;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.oorel.driver.session.SqlWork;
import org.oorel.driver.value.Argument;
import org.oorel.rewriter.plan.Command;

/**
 * A query whose rows are held whole, for the driver to go through before the application does.
 *
 * @param mayFail whether an error in the data only means that the rows must be had in another way
 */
record HeldQuery(Context context, Command command, int mostRows, boolean mayFail) {
  private static final String DATA_EXCEPTION = "22";

  /**
   * Makes what the application sees of a scrollable result, which stands before its first row.
   * Gives nothing if that has more than {@code mostRows}, since it has then been cut.
   */
  @FunctionalInterface
  interface View {
    Optional<ResultSet> of(ResultSet all) throws SQLException;
  }

  /** Whether the application leaves it to the driver how many rows are held at a time. */
  static boolean suits(Statement settings, Connection backend) throws SQLException {
    return (settings.getFetchSize() == 0 || settings.getFetchSize() == defaultFetchSize(backend))
        && settings.getMaxFieldSize() == 0
        && backend.getMetaData().supportsResultSetType(ResultSet.TYPE_SCROLL_INSENSITIVE);
  }

  private static int defaultFetchSize(Connection backend) throws SQLException {
    try (Statement fresh = backend.createStatement()) {
      return fresh.getFetchSize();
    }
  }

  /** Empty if the rows are too many or cannot be computed. */
  Optional<Interpreter.Rows> run(List<@Nullable Argument> arguments, Statement settings, View view)
      throws SQLException {
    Machine machine = context.machine();
    Request request = new Request(command, arguments, context.library().values());
    PreparedStatement query =
        machine.send(
            context.library().catalog(),
            () ->
                machine.backend.prepareStatement(
                    request.sql(),
                    ResultSet.TYPE_SCROLL_INSENSITIVE,
                    ResultSet.CONCUR_READ_ONLY,
                    settings.getResultSetHoldability()));
    try {
      query.setMaxRows(mostRows + 1);
      if (query.getFetchSize() != 0) {
        query.setFetchSize(mostRows + 1); // Or a server would send the rows again for each pass.
      }
      request.bindTo(query);
      ResultSet all = fetch(request, query);
      Optional<ResultSet> shown = all == null ? Optional.empty() : view.of(all);
      if (shown.isEmpty()) {
        query.close();
      }
      return shown.map(rows -> new Interpreter.Rows(rows, query::close));
    } catch (SQLException | RuntimeException e) {
      try (query) {
        throw e;
      }
    }
  }

  private @Nullable ResultSet fetch(Request request, PreparedStatement query) throws SQLException {
    Machine machine = context.machine();
    SqlWork<ResultSet> fetching =
        () -> machine.send(context.library().catalog(), () -> machine.query(request, query));
    if (!mayFail) {
      return fetching.run();
    }
    try {
      return machine.undo.survivably(fetching);
    } catch (SQLException e) {
      if (String.valueOf(e.getSQLState()).startsWith(DATA_EXCEPTION)) {
        return null;
      }
      throw e;
    }
  }
}

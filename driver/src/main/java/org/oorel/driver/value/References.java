package org.oorel.driver.value;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.ObjectIdentity;
import org.oorel.driver.error.SqlExceptions;
import org.oorel.driver.session.Planned;
import org.oorel.driver.session.Session;
import org.oorel.rewriter.plan.Plan;
import org.oorel.rewriter.plan.ResultColumn;

/** Follows references on one connection. */
public final class References {
  private final Connection backend;
  private final Session session;

  public References(Connection backend, Session session) {
    this.backend = backend;
    this.session = session;
  }

  @Nullable Object dereference(long identity) throws SQLException {
    int rootTableId = ObjectIdentity.rootTableId(identity);
    if (session.catalog().findStorage(rootTableId).isEmpty()) {
      return null;
    }
    Planned planned = session.dereference(rootTableId);
    Plan.Read read = (Plan.Read) planned.plan();
    Object object;
    try (PreparedStatement query = backend.prepareStatement(read.command().sql())) {
      for (int position = 1; position <= read.command().slots().size(); position++) {
        query.setLong(position, identity);
      }
      try (ResultSet row = query.executeQuery()) {
        ResultColumn column = read.columns().get(0);
        UserTypes types = new UserTypes(planned.catalog(), session.backend().identifiers());
        object =
            row.next()
                ? new ValueReader(types, this).read(row, column.type(), column.shape())
                : null;
      }
    } catch (SQLException e) {
      session.failed(planned);
      throw SqlExceptions.translate(e, planned.catalog());
    }
    session.executed(planned);
    return object;
  }
}

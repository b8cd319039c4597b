package org.oorel.driver.statement;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Struct;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.ReferenceType;
import org.oorel.driver.error.SqlExceptions;
import org.oorel.driver.misuse.Misuse;
import org.oorel.driver.routine.CompiledCode;
import org.oorel.driver.routine.Interpreter;
import org.oorel.driver.routine.Plans;
import org.oorel.driver.session.Cleanup;
import org.oorel.driver.session.Planned;
import org.oorel.driver.session.Session;
import org.oorel.driver.value.Argument;
import org.oorel.driver.value.CommandBinder;
import org.oorel.driver.value.LooseValues;
import org.oorel.driver.value.Mapping;
import org.oorel.driver.value.Reference;
import org.oorel.driver.value.References;
import org.oorel.driver.value.UserTypes;
import org.oorel.driver.value.ValueReader;
import org.oorel.rewriter.plan.Plan;
import org.oorel.rewriter.plan.ResultColumn;

/** Follows a reference with a query of its own. */
public record Dereferencer(
    Connection connection, Connection backend, Session session, Map<String, Class<?>> typeMap)
    implements References {
  @Override
  public void replace(Reference reference, Object value) throws SQLException {
    if (!(dereference(reference, Map.of()) instanceof Struct current)) {
      throw Misuse.WRONG_STATE.because("The row that %s refers to is gone.", reference);
    }
    new RowReplacement(connection, new UserTypes(session.catalog(), session.backend()))
        .run(reference, current, value);
  }

  @Override
  public @Nullable Object dereference(Reference reference, @Nullable Map<String, Class<?>> otherMap)
      throws SQLException {
    ReferenceType type = reference.targetType();
    Catalog catalog = session.catalog();
    if (catalog.find(type.typeId()).isEmpty()
        || (type.scopeId() != ReferenceType.NO_SCOPE && catalog.find(type.scopeId()).isEmpty())) {
      return null;
    }
    Planned planned = session.dereference(type);
    List<@Nullable Argument> arguments =
        List.of(
            new Argument.Value(
                reference, (target, at) -> target.setString(at, reference.identity())));
    Object object;
    try {
      object =
          planned.plan() instanceof Plan.Read read
              ? query(planned, read, arguments)
              : interpret(planned, arguments);
    } catch (SQLException e) {
      session.failed(planned);
      throw SqlExceptions.translate(e, planned.catalog());
    }
    session.executed(planned);
    return new Mapping(typesOf(planned), typeMap).with(otherMap).handOut(object);
  }

  private @Nullable Object query(
      Planned planned, Plan.Read read, List<@Nullable Argument> arguments) throws SQLException {
    try (PreparedStatement query = backend.prepareStatement(read.command().sql())) {
      new CommandBinder(read.command(), typesOf(planned)).bind(query, arguments);
      return objectIn(LooseValues.rows(query.executeQuery(), session.backend()), planned);
    }
  }

  /** For an object view that calls routines. */
  private @Nullable Object interpret(Planned planned, List<@Nullable Argument> arguments)
      throws SQLException {
    try (Interpreter interpreter =
        new Interpreter(backend, session, this, planned, new CompiledCode(), 0, null)) {
      Interpreter.Rows rows = interpreter.query(arguments, backend::prepareStatement);
      try (Cleanup cleanup = rows.cleanup()) {
        return objectIn(rows.backend(), planned);
      }
    }
  }

  private @Nullable Object objectIn(ResultSet row, Planned planned) throws SQLException {
    ResultColumn column = ((Plan.Read) Plans.mainOf(planned.plan())).columns().get(0);
    try (row) {
      return row.next()
          ? new ValueReader(typesOf(planned), this).read(row, column.type(), column.shape())
          : null;
    }
  }

  private UserTypes typesOf(Planned planned) {
    return new UserTypes(planned.catalog(), session.backend());
  }
}

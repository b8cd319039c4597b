package org.oorel.driver.session;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Catalog;
import org.oorel.driver.error.SqlExceptions;
import org.oorel.rewriter.backend.Backend;
import org.oorel.rewriter.backend.Backends;
import org.oorel.rewriter.backend.Identifiers;
import org.oorel.rewriter.plan.CounterCheck;
import org.oorel.rewriter.plan.Effect;
import org.oorel.rewriter.plan.Plan;

/** The state that oorel keeps for one backend connection. */
public final class Session implements AutoCloseable {
  private final Connection connection;
  private final Backend backend;

  private Session(Connection connection, Backend backend) {
    this.connection = connection;
    this.backend = backend;
  }

  public static Session open(Connection backend, Options options) throws SQLException {
    var metaData = backend.getMetaData();
    var folding =
        metaData.storesLowerCaseIdentifiers()
            ? Identifiers.Folding.LOWER
            : Identifiers.Folding.UPPER;
    return new Session(backend, Backends.describe(metaData.getDatabaseProductName(), folding, '"'));
  }

  public Backend backend() {
    return backend;
  }

  public Catalog catalog() throws SQLException {
    return Catalog.EMPTY;
  }

  public Planned plan(String sql) throws SQLException {
    return new Planned(sql, new Plan.PassThrough(), Effect.NONE, Catalog.EMPTY);
  }

  public Planned refresh(Planned planned) throws SQLException {
    return planned;
  }

  public void executed(Planned planned) throws SQLException {}

  public void failed(Planned planned) throws SQLException {}

  public Planned dereference(int rootTableId) throws SQLException {
    throw SqlExceptions.notSupported("Not built yet.");
  }

  public List<String> define(Planned planned) throws SQLException {
    throw SqlExceptions.notSupported("Not built yet.");
  }

  public List<String> preview(Planned planned) throws SQLException {
    throw SqlExceptions.notSupported("Not built yet.");
  }

  public <T extends @Nullable Object> T atomically(SqlWork<T> work) throws SQLException {
    return work.run();
  }

  public void advance(List<CounterCheck> counters) throws SQLException {}

  public void commit() throws SQLException {
    connection.commit();
  }

  public void rollback() throws SQLException {
    connection.rollback();
  }

  public void rollback(Savepoint savepoint) throws SQLException {
    connection.rollback(savepoint);
  }

  public void setAutoCommit(boolean autoCommit) throws SQLException {
    connection.setAutoCommit(autoCommit);
  }

  public void setSchema(String schema) throws SQLException {
    connection.setSchema(schema);
  }

  public void setCatalog(String catalog) throws SQLException {
    connection.setCatalog(catalog);
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}

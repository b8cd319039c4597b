package org.oorel.driver.statement;

import java.sql.ParameterMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.DataType;
import org.oorel.catalog.ScalarType;
import org.oorel.driver.description.TypeDescriptions;
import org.oorel.driver.error.SqlExceptions;
import org.oorel.driver.forwarding.Wrappers;
import org.oorel.driver.misuse.Misuse;
import org.oorel.driver.routine.Plans;
import org.oorel.driver.session.SqlWork;
import org.oorel.driver.value.JdbcType;
import org.oorel.driver.value.UserTypes;
import org.oorel.rewriter.plan.Command;
import org.oorel.rewriter.plan.Plan;

/** Describes the user's parameters: as the plan declares them, or else as the backend sees them. */
final class RewrittenParameters implements ParameterMetaData {
  private final Plan plan;
  private final SqlWork<ParameterMetaData> askBackend;
  private final UserTypes types;
  private final TypeDescriptions descriptions;
  private final List<DataType> declared;
  private final List<Command.ParameterSlot> slots;
  private @Nullable ParameterMetaData backend;

  RewrittenParameters(
      Plan plan,
      UserTypes types,
      TypeDescriptions descriptions,
      SqlWork<ParameterMetaData> askBackend) {
    this.descriptions = descriptions;
    Command command = Plans.mainOf(plan).command();
    this.plan = plan;
    this.askBackend = askBackend;
    this.types = types;
    this.declared = Plans.parameterTypes(plan);
    this.slots = command == null ? List.of() : command.slots();
  }

  /** One of the getters of {@link ParameterMetaData}. */
  @FunctionalInterface
  private interface Getter<T> {
    T get(ParameterMetaData backend, int position) throws SQLException;
  }

  private <T> T describe(int parameter, Function<JdbcType, T> ofDeclared, Getter<T> ofBackend)
      throws SQLException {
    Misuse.checkIndex("parameter", parameter, declared.size());
    DataType type = declared.get(parameter - 1);
    if (type instanceof ScalarType scalar && scalar.family() == ScalarType.Family.OTHER) {
      for (int position = 1; position <= slots.size(); position++) {
        if (slots.get(position - 1).index() == parameter) {
          return ofBackend.get(backend(), position);
        }
      }
    }
    return ofDeclared.apply(descriptions.of(type, types));
  }

  /** Fetched late, because it may take a trip to the server. */
  private ParameterMetaData backend() throws SQLException {
    if (backend == null) {
      try {
        backend = askBackend.run();
      } catch (SQLException e) {
        throw SqlExceptions.translate(e, types.catalog());
      }
    }
    return backend;
  }

  @Override
  public int getParameterCount() {
    return declared.size();
  }

  @Override
  public int getParameterType(int parameter) throws SQLException {
    return describe(parameter, JdbcType::code, ParameterMetaData::getParameterType);
  }

  @Override
  public String getParameterTypeName(int parameter) throws SQLException {
    return describe(parameter, JdbcType::name, ParameterMetaData::getParameterTypeName);
  }

  @Override
  public String getParameterClassName(int parameter) throws SQLException {
    return describe(
        parameter, type -> type.javaClass().getName(), ParameterMetaData::getParameterClassName);
  }

  @Override
  public int getPrecision(int parameter) throws SQLException {
    return describe(parameter, JdbcType::precision, ParameterMetaData::getPrecision);
  }

  @Override
  public int getScale(int parameter) throws SQLException {
    return describe(parameter, JdbcType::scale, ParameterMetaData::getScale);
  }

  @Override
  public boolean isSigned(int parameter) throws SQLException {
    return describe(parameter, JdbcType::isNumeric, ParameterMetaData::isSigned);
  }

  @Override
  public int isNullable(int parameter) throws SQLException {
    Misuse.checkIndex("parameter", parameter, declared.size());
    return parameterNullableUnknown;
  }

  @Override
  public int getParameterMode(int parameter) throws SQLException {
    Misuse.checkIndex("parameter", parameter, declared.size());
    if (plan instanceof Plan.Run run && run.outParameters().contains(parameter)) {
      return run.inParameters().contains(parameter) ? parameterModeInOut : parameterModeOut;
    }
    return parameterModeIn;
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    return Wrappers.unwrap(this, null, type);
  }

  @Override
  public boolean isWrapperFor(Class<?> type) throws SQLException {
    return Wrappers.isWrapperFor(this, null, type);
  }
}

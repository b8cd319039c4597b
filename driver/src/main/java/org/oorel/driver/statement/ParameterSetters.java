package org.oorel.driver.statement;

import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.NClob;
import java.sql.PreparedStatement;
import java.sql.Ref;
import java.sql.RowId;
import java.sql.SQLData;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLXML;
import java.sql.Statement;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oorel.driver.misuse.Misuse;
import org.oorel.driver.value.Argument;
import org.oorel.driver.value.Containers;
import org.oorel.driver.value.ObjectValue;
import org.oorel.driver.value.ParameterBinder;
import org.oorel.driver.value.Streams;
import org.oorel.driver.value.UserTypes;

/**
 * Remembers a prepared statement's parameters, so that they can be bound to a later plan.
 *
 * <p>A statement that starts out passing through is <em>direct</em>: each call also goes to the
 * backend at once. Any other has its parameters bound when it is executed.
 */
abstract class ParameterSetters extends OorelStatement implements PreparedStatement {
  private static final Argument CONSUMED = new Argument.Consumed();

  /** By the user's index, less one. Null is a parameter that has not been set. */
  private final List<@Nullable Argument> arguments = new ArrayList<>();

  /** One of the setters of {@link PreparedStatement}. */
  @FunctionalInterface
  private interface ValueSetter<T> {
    void set(PreparedStatement target, int position, @Nullable T value) throws SQLException;
  }

  /** Reads a stream into text or bytes. */
  @FunctionalInterface
  private interface Content {
    @Nullable Object read() throws SQLException;
  }

  ParameterSetters(StatementContext context, Statement backend) {
    super(context, backend);
  }

  abstract boolean isDirect();

  /** The types that the statement was last planned with. */
  abstract UserTypes types();

  /** The number of the user's parameters. Not asked of a direct statement. */
  abstract int parameterCount() throws SQLException;

  final List<@Nullable Argument> arguments() {
    return arguments;
  }

  private void set(int index, Argument argument, Argument.Setter setter) throws SQLException {
    if (isDirect()) {
      setter.set((PreparedStatement) backend(), index);
    } else {
      checkOpen();
      Misuse.checkIndex("parameter", index, parameterCount());
    }
    while (arguments.size() < index) {
      arguments.add(null);
    }
    arguments.set(index - 1, argument);
  }

  private void setTypedNull(int index, int sqlType, Argument.Setter setter) throws SQLException {
    set(index, new Argument.Null(sqlType, setter), setter);
  }

  private <T> void setValue(int index, @Nullable T value, ValueSetter<T> valueSetter)
      throws SQLException {
    T copy = Argument.copyOf(value);
    Argument.Setter setter = (target, position) -> valueSetter.set(target, position, copy);
    set(index, new Argument.Value(copy, setter), setter);
  }

  /** The backend gets the calendar too, but a routine only the date and time that it shows. */
  private <T extends java.util.Date> void setInZone(
      int index, @Nullable T value, @Nullable Calendar zone, ValueSetter<T> valueSetter)
      throws SQLException {
    T copy = Argument.copyOf(value);
    Argument.Setter setter = (target, position) -> valueSetter.set(target, position, copy);
    Object shown = copy == null || zone == null ? copy : Zones.shownBy(zone, copy);
    set(index, new Argument.Value(shown, setter), setter);
  }

  /** Only a direct statement streams. Any other may have to bind the content several times. */
  private void setStream(int index, Content content, Argument.Setter setter) throws SQLException {
    if (isDirect()) {
      set(index, CONSUMED, setter);
    } else {
      setValue(index, content.read(), PreparedStatement::setObject);
    }
  }

  private void setLargeObject(int index, Content content, Argument.Setter setter)
      throws SQLException {
    if (isDirect()) {
      set(index, CONSUMED, setter);
      return;
    }
    Object read = content.read();
    if (read == null) {
      setNull(index, Types.NULL);
    } else {
      set(index, new Argument.Value(read, new Argument.LargeObject(read)), setter);
    }
  }

  /** Sets a value that may be of any class; {@code sqlType} is that of its NULL. */
  private void setAny(int index, @Nullable Object value, int sqlType, ValueSetter<Object> setter)
      throws SQLException {
    if (isDirect()) {
      ParameterBinder.refuseObject(index, value);
    }
    // Records come first, since each failed test for an interface is a search.
    Object copied = isDirect() ? null : Containers.copyIfRecord(value);
    if (copied != null) {
      setValue(index, copied, setter);
      return;
    }
    Argument.Setter asGiven = (target, position) -> setter.set(target, position, value);
    if (value instanceof Blob || value instanceof Clob) {
      setLargeObject(index, () -> Streams.contentOf(value), asGiven);
    } else if (Streams.isStreamed(value)) {
      setStream(index, () -> Streams.contentOf(value), asGiven);
    } else if (value != null && Containers.isObject(value) && !isDirect()) {
      Object copy = Containers.copyOf(value);
      if (value instanceof SQLData
          && copy instanceof ObjectValue object
          && object.isDistinct(types())) {
        setObject(index, object.getAttributes()[0]);
      } else {
        setValue(index, copy, setter);
      }
    } else if (value != null && Containers.isContainer(value) && !isDirect()) {
      // The copy serves a collection, and the setter an array of the backend's own.
      Object copy = Containers.copyOf(value);
      set(index, new Argument.Value(copy, arraySetter(value, copy, setter)), asGiven);
    } else if (value == null && !isDirect()) {
      setNull(index, sqlType);
    } else {
      setValue(index, value, setter);
    }
  }

  /** An array may be freed or filled anew before the statement runs. */
  private static Argument.Setter arraySetter(
      Object given, @Nullable Object copy, ValueSetter<Object> setter) throws SQLException {
    if (given instanceof Array array && copy instanceof Object[] elements) {
      String elementType = array.getBaseTypeName();
      return (target, position) ->
          target.setArray(position, target.getConnection().createArrayOf(elementType, elements));
    }
    Object kept = Argument.copyOf(given);
    return (target, position) -> setter.set(target, position, kept);
  }

  static int codeOf(SQLType type) {
    return type instanceof JDBCType standard ? standard.getVendorTypeNumber() : Types.NULL;
  }

  @Override
  public void clearParameters() throws SQLException {
    arguments.clear();
    if (isDirect()) {
      ((PreparedStatement) backend()).clearParameters();
    }
  }

  @Override
  public void setNull(int parameterIndex, int sqlType) throws SQLException {
    setTypedNull(parameterIndex, sqlType, (target, at) -> target.setNull(at, sqlType));
  }

  @Override
  public void setBoolean(int parameterIndex, boolean value) throws SQLException {
    setValue(parameterIndex, value, PreparedStatement::setBoolean);
  }

  @Override
  public void setByte(int parameterIndex, byte value) throws SQLException {
    setValue(parameterIndex, value, PreparedStatement::setByte);
  }

  @Override
  public void setShort(int parameterIndex, short value) throws SQLException {
    setValue(parameterIndex, value, PreparedStatement::setShort);
  }

  @Override
  public void setInt(int parameterIndex, int value) throws SQLException {
    setValue(parameterIndex, value, PreparedStatement::setInt);
  }

  @Override
  public void setLong(int parameterIndex, long value) throws SQLException {
    setValue(parameterIndex, value, PreparedStatement::setLong);
  }

  @Override
  public void setFloat(int parameterIndex, float value) throws SQLException {
    setValue(parameterIndex, value, PreparedStatement::setFloat);
  }

  @Override
  public void setDouble(int parameterIndex, double value) throws SQLException {
    setValue(parameterIndex, value, PreparedStatement::setDouble);
  }

  @Override
  public void setBigDecimal(int parameterIndex, BigDecimal value) throws SQLException {
    setValue(parameterIndex, value, PreparedStatement::setBigDecimal);
  }

  @Override
  public void setString(int parameterIndex, String value) throws SQLException {
    setValue(parameterIndex, value, PreparedStatement::setString);
  }

  @Override
  public void setBytes(int parameterIndex, byte[] value) throws SQLException {
    setValue(parameterIndex, value, PreparedStatement::setBytes);
  }

  @Override
  public void setDate(int parameterIndex, Date value) throws SQLException {
    setValue(parameterIndex, value, PreparedStatement::setDate);
  }

  @Override
  public void setTime(int parameterIndex, Time value) throws SQLException {
    setValue(parameterIndex, value, PreparedStatement::setTime);
  }

  @Override
  public void setTimestamp(int parameterIndex, Timestamp value) throws SQLException {
    setValue(parameterIndex, value, PreparedStatement::setTimestamp);
  }

  @Override
  public void setAsciiStream(int parameterIndex, InputStream value, int length)
      throws SQLException {
    setStream(
        parameterIndex,
        () -> Streams.ascii(value, length),
        (target, at) -> target.setAsciiStream(at, value, length));
  }

  @Deprecated
  @Override
  public void setUnicodeStream(int parameterIndex, InputStream value, int length)
      throws SQLException {
    setStream(
        parameterIndex,
        () -> Streams.unicode(value, length),
        (target, at) -> target.setUnicodeStream(at, value, length));
  }

  @Override
  public void setBinaryStream(int parameterIndex, InputStream value, int length)
      throws SQLException {
    setStream(
        parameterIndex,
        () -> Streams.bytes(value, length),
        (target, at) -> target.setBinaryStream(at, value, length));
  }

  @Override
  public void setObject(int parameterIndex, Object value, int targetSqlType) throws SQLException {
    setAny(
        parameterIndex,
        value,
        targetSqlType,
        (target, at, copy) -> target.setObject(at, copy, targetSqlType));
  }

  @Override
  public void setObject(int parameterIndex, Object value) throws SQLException {
    setAny(parameterIndex, value, Types.NULL, (target, at, copy) -> target.setObject(at, copy));
  }

  @Override
  public void setCharacterStream(int parameterIndex, Reader reader, int length)
      throws SQLException {
    setStream(
        parameterIndex,
        () -> Streams.text(reader, length),
        (target, at) -> target.setCharacterStream(at, reader, length));
  }

  @Override
  public void setRef(int parameterIndex, Ref value) throws SQLException {
    setAny(parameterIndex, value, Types.NULL, (target, at, copy) -> target.setRef(at, value));
  }

  @Override
  public void setBlob(int parameterIndex, Blob value) throws SQLException {
    setAny(parameterIndex, value, Types.NULL, (target, at, copy) -> target.setBlob(at, value));
  }

  @Override
  public void setClob(int parameterIndex, Clob value) throws SQLException {
    setAny(parameterIndex, value, Types.NULL, (target, at, copy) -> target.setClob(at, value));
  }

  @Override
  public void setArray(int parameterIndex, Array value) throws SQLException {
    setAny(parameterIndex, value, Types.ARRAY, (target, at, copy) -> target.setArray(at, value));
  }

  @Override
  public void setDate(int parameterIndex, Date value, Calendar calendar) throws SQLException {
    Calendar zone = Argument.copyOf(calendar);
    setInZone(parameterIndex, value, zone, (target, at, copy) -> target.setDate(at, copy, zone));
  }

  @Override
  public void setTime(int parameterIndex, Time value, Calendar calendar) throws SQLException {
    Calendar zone = Argument.copyOf(calendar);
    setInZone(parameterIndex, value, zone, (target, at, copy) -> target.setTime(at, copy, zone));
  }

  @Override
  public void setTimestamp(int parameterIndex, Timestamp value, Calendar calendar)
      throws SQLException {
    Calendar zone = Argument.copyOf(calendar);
    setInZone(
        parameterIndex, value, zone, (target, at, copy) -> target.setTimestamp(at, copy, zone));
  }

  @Override
  public void setNull(int parameterIndex, int sqlType, String typeName) throws SQLException {
    setTypedNull(parameterIndex, sqlType, (target, at) -> target.setNull(at, sqlType, typeName));
  }

  @Override
  public void setURL(int parameterIndex, URL value) throws SQLException {
    setValue(parameterIndex, value, PreparedStatement::setURL);
  }

  @Override
  public void setRowId(int parameterIndex, RowId value) throws SQLException {
    setValue(parameterIndex, value, PreparedStatement::setRowId);
  }

  @Override
  public void setNString(int parameterIndex, String value) throws SQLException {
    setValue(parameterIndex, value, PreparedStatement::setNString);
  }

  @Override
  public void setNCharacterStream(int parameterIndex, Reader value, long length)
      throws SQLException {
    setStream(
        parameterIndex,
        () -> Streams.text(value, length),
        (target, at) -> target.setNCharacterStream(at, value, length));
  }

  @Override
  public void setNClob(int parameterIndex, NClob value) throws SQLException {
    setAny(parameterIndex, value, Types.NULL, (target, at, copy) -> target.setNClob(at, value));
  }

  @Override
  public void setClob(int parameterIndex, Reader reader, long length) throws SQLException {
    setLargeObject(
        parameterIndex,
        () -> Streams.text(reader, length),
        (target, at) -> target.setClob(at, reader, length));
  }

  @Override
  public void setBlob(int parameterIndex, InputStream stream, long length) throws SQLException {
    setLargeObject(
        parameterIndex,
        () -> Streams.bytes(stream, length),
        (target, at) -> target.setBlob(at, stream, length));
  }

  @Override
  public void setNClob(int parameterIndex, Reader reader, long length) throws SQLException {
    setLargeObject(
        parameterIndex,
        () -> Streams.text(reader, length),
        (target, at) -> target.setNClob(at, reader, length));
  }

  @Override
  public void setSQLXML(int parameterIndex, SQLXML value) throws SQLException {
    setValue(parameterIndex, value, PreparedStatement::setSQLXML);
  }

  @Override
  public void setObject(int parameterIndex, Object value, int targetSqlType, int scaleOrLength)
      throws SQLException {
    setAny(
        parameterIndex,
        value,
        targetSqlType,
        (target, at, copy) -> target.setObject(at, copy, targetSqlType, scaleOrLength));
  }

  @Override
  public void setAsciiStream(int parameterIndex, InputStream value, long length)
      throws SQLException {
    setStream(
        parameterIndex,
        () -> Streams.ascii(value, length),
        (target, at) -> target.setAsciiStream(at, value, length));
  }

  @Override
  public void setBinaryStream(int parameterIndex, InputStream value, long length)
      throws SQLException {
    setStream(
        parameterIndex,
        () -> Streams.bytes(value, length),
        (target, at) -> target.setBinaryStream(at, value, length));
  }

  @Override
  public void setCharacterStream(int parameterIndex, Reader reader, long length)
      throws SQLException {
    setStream(
        parameterIndex,
        () -> Streams.text(reader, length),
        (target, at) -> target.setCharacterStream(at, reader, length));
  }

  @Override
  public void setAsciiStream(int parameterIndex, InputStream value) throws SQLException {
    setStream(
        parameterIndex,
        () -> Streams.ascii(value, Streams.TO_THE_END),
        (target, at) -> target.setAsciiStream(at, value));
  }

  @Override
  public void setBinaryStream(int parameterIndex, InputStream value) throws SQLException {
    setStream(
        parameterIndex,
        () -> Streams.bytes(value, Streams.TO_THE_END),
        (target, at) -> target.setBinaryStream(at, value));
  }

  @Override
  public void setCharacterStream(int parameterIndex, Reader reader) throws SQLException {
    setStream(
        parameterIndex,
        () -> Streams.text(reader, Streams.TO_THE_END),
        (target, at) -> target.setCharacterStream(at, reader));
  }

  @Override
  public void setNCharacterStream(int parameterIndex, Reader value) throws SQLException {
    setStream(
        parameterIndex,
        () -> Streams.text(value, Streams.TO_THE_END),
        (target, at) -> target.setNCharacterStream(at, value));
  }

  @Override
  public void setClob(int parameterIndex, Reader reader) throws SQLException {
    setLargeObject(
        parameterIndex,
        () -> Streams.text(reader, Streams.TO_THE_END),
        (target, at) -> target.setClob(at, reader));
  }

  @Override
  public void setBlob(int parameterIndex, InputStream stream) throws SQLException {
    setLargeObject(
        parameterIndex,
        () -> Streams.bytes(stream, Streams.TO_THE_END),
        (target, at) -> target.setBlob(at, stream));
  }

  @Override
  public void setNClob(int parameterIndex, Reader reader) throws SQLException {
    setLargeObject(
        parameterIndex,
        () -> Streams.text(reader, Streams.TO_THE_END),
        (target, at) -> target.setNClob(at, reader));
  }

  @Override
  public void setObject(int parameterIndex, Object value, SQLType targetSqlType, int scaleOrLength)
      throws SQLException {
    setAny(
        parameterIndex,
        value,
        codeOf(targetSqlType),
        (target, at, copy) -> target.setObject(at, copy, targetSqlType, scaleOrLength));
  }

  @Override
  public void setObject(int parameterIndex, Object value, SQLType targetSqlType)
      throws SQLException {
    setAny(
        parameterIndex,
        value,
        codeOf(targetSqlType),
        (target, at, copy) -> target.setObject(at, copy, targetSqlType));
  }
}

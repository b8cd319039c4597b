package org.oorel.driver.statement;

import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.CallableStatement;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.Ref;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Calendar;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oorel.driver.error.SqlExceptions;
import org.oorel.driver.forwarding.ForwardingResultSet;
import org.oorel.rewriter.plan.Plan;

/** The methods that take a parameter's name, which only the backend's own routines support. */
abstract class NamedParameters extends OorelPreparedStatement implements CallableStatement {
  NamedParameters(StatementContext context, Preparation preparation) {
    super(context, preparation);
  }

  final boolean isRewritten() {
    return !(plan() instanceof Plan.PassThrough);
  }

  final CallableStatement call() throws SQLException {
    if (isRewritten()) {
      throw SqlExceptions.notSupported(
          "The parameters of a call that oorel runs have no names. Use their indexes.");
    }
    return (CallableStatement) backend();
  }

  @Override
  public void registerOutParameter(String parameterName, int sqlType) throws SQLException {
    call().registerOutParameter(parameterName, sqlType);
  }

  @Override
  public void registerOutParameter(String parameterName, int sqlType, int scale)
      throws SQLException {
    call().registerOutParameter(parameterName, sqlType, scale);
  }

  @Override
  public void registerOutParameter(String parameterName, int sqlType, String typeName)
      throws SQLException {
    call().registerOutParameter(parameterName, sqlType, typeName);
  }

  @Override
  public void setURL(String parameterName, URL val) throws SQLException {
    call().setURL(parameterName, val);
  }

  @Override
  public void setNull(String parameterName, int sqlType) throws SQLException {
    call().setNull(parameterName, sqlType);
  }

  @Override
  public void setBoolean(String parameterName, boolean value) throws SQLException {
    call().setBoolean(parameterName, value);
  }

  @Override
  public void setByte(String parameterName, byte value) throws SQLException {
    call().setByte(parameterName, value);
  }

  @Override
  public void setShort(String parameterName, short value) throws SQLException {
    call().setShort(parameterName, value);
  }

  @Override
  public void setInt(String parameterName, int value) throws SQLException {
    call().setInt(parameterName, value);
  }

  @Override
  public void setLong(String parameterName, long value) throws SQLException {
    call().setLong(parameterName, value);
  }

  @Override
  public void setFloat(String parameterName, float value) throws SQLException {
    call().setFloat(parameterName, value);
  }

  @Override
  public void setDouble(String parameterName, double value) throws SQLException {
    call().setDouble(parameterName, value);
  }

  @Override
  public void setBigDecimal(String parameterName, BigDecimal value) throws SQLException {
    call().setBigDecimal(parameterName, value);
  }

  @Override
  public void setString(String parameterName, String value) throws SQLException {
    call().setString(parameterName, value);
  }

  @Override
  public void setBytes(String parameterName, byte[] value) throws SQLException {
    call().setBytes(parameterName, value);
  }

  @Override
  public void setDate(String parameterName, Date value) throws SQLException {
    call().setDate(parameterName, value);
  }

  @Override
  public void setTime(String parameterName, Time value) throws SQLException {
    call().setTime(parameterName, value);
  }

  @Override
  public void setTimestamp(String parameterName, Timestamp value) throws SQLException {
    call().setTimestamp(parameterName, value);
  }

  @Override
  public void setAsciiStream(String parameterName, InputStream value, int length)
      throws SQLException {
    call().setAsciiStream(parameterName, value, length);
  }

  @Override
  public void setBinaryStream(String parameterName, InputStream value, int length)
      throws SQLException {
    call().setBinaryStream(parameterName, value, length);
  }

  @Override
  public void setObject(String parameterName, Object value, int targetSqlType, int scale)
      throws SQLException {
    call().setObject(parameterName, value, targetSqlType, scale);
  }

  @Override
  public void setObject(String parameterName, Object value, int targetSqlType) throws SQLException {
    call().setObject(parameterName, value, targetSqlType);
  }

  @Override
  public void setObject(String parameterName, Object value) throws SQLException {
    call().setObject(parameterName, value);
  }

  @Override
  public void setCharacterStream(String parameterName, Reader reader, int length)
      throws SQLException {
    call().setCharacterStream(parameterName, reader, length);
  }

  @Override
  public void setDate(String parameterName, Date value, Calendar calendar) throws SQLException {
    call().setDate(parameterName, value, calendar);
  }

  @Override
  public void setTime(String parameterName, Time value, Calendar calendar) throws SQLException {
    call().setTime(parameterName, value, calendar);
  }

  @Override
  public void setTimestamp(String parameterName, Timestamp value, Calendar calendar)
      throws SQLException {
    call().setTimestamp(parameterName, value, calendar);
  }

  @Override
  public void setNull(String parameterName, int sqlType, String typeName) throws SQLException {
    call().setNull(parameterName, sqlType, typeName);
  }

  @Override
  public String getString(String parameterName) throws SQLException {
    return call().getString(parameterName);
  }

  @Override
  public boolean getBoolean(String parameterName) throws SQLException {
    return call().getBoolean(parameterName);
  }

  @Override
  public byte getByte(String parameterName) throws SQLException {
    return call().getByte(parameterName);
  }

  @Override
  public short getShort(String parameterName) throws SQLException {
    return call().getShort(parameterName);
  }

  @Override
  public int getInt(String parameterName) throws SQLException {
    return call().getInt(parameterName);
  }

  @Override
  public long getLong(String parameterName) throws SQLException {
    return call().getLong(parameterName);
  }

  @Override
  public float getFloat(String parameterName) throws SQLException {
    return call().getFloat(parameterName);
  }

  @Override
  public double getDouble(String parameterName) throws SQLException {
    return call().getDouble(parameterName);
  }

  @Override
  public byte[] getBytes(String parameterName) throws SQLException {
    return call().getBytes(parameterName);
  }

  @Override
  public Date getDate(String parameterName) throws SQLException {
    return call().getDate(parameterName);
  }

  @Override
  public Time getTime(String parameterName) throws SQLException {
    return call().getTime(parameterName);
  }

  @Override
  public Timestamp getTimestamp(String parameterName) throws SQLException {
    return call().getTimestamp(parameterName);
  }

  @Override
  public @Nullable Object getObject(String parameterName) throws SQLException {
    return ForwardingResultSet.wrapCursor(call().getObject(parameterName), this);
  }

  @Override
  public BigDecimal getBigDecimal(String parameterName) throws SQLException {
    return call().getBigDecimal(parameterName);
  }

  @Override
  public @Nullable Object getObject(String parameterName, Map<String, Class<?>> map)
      throws SQLException {
    return ForwardingResultSet.wrapCursor(call().getObject(parameterName, map), this);
  }

  @Override
  public Ref getRef(String parameterName) throws SQLException {
    return call().getRef(parameterName);
  }

  @Override
  public Blob getBlob(String parameterName) throws SQLException {
    return call().getBlob(parameterName);
  }

  @Override
  public Clob getClob(String parameterName) throws SQLException {
    return call().getClob(parameterName);
  }

  @Override
  public Array getArray(String parameterName) throws SQLException {
    return call().getArray(parameterName);
  }

  @Override
  public Date getDate(String parameterName, Calendar calendar) throws SQLException {
    return call().getDate(parameterName, calendar);
  }

  @Override
  public Time getTime(String parameterName, Calendar calendar) throws SQLException {
    return call().getTime(parameterName, calendar);
  }

  @Override
  public Timestamp getTimestamp(String parameterName, Calendar calendar) throws SQLException {
    return call().getTimestamp(parameterName, calendar);
  }

  @Override
  public URL getURL(String parameterName) throws SQLException {
    return call().getURL(parameterName);
  }

  @Override
  public RowId getRowId(String parameterName) throws SQLException {
    return call().getRowId(parameterName);
  }

  @Override
  public void setRowId(String parameterName, RowId value) throws SQLException {
    call().setRowId(parameterName, value);
  }

  @Override
  public void setNString(String parameterName, String value) throws SQLException {
    call().setNString(parameterName, value);
  }

  @Override
  public void setNCharacterStream(String parameterName, Reader value, long length)
      throws SQLException {
    call().setNCharacterStream(parameterName, value, length);
  }

  @Override
  public void setNClob(String parameterName, NClob value) throws SQLException {
    call().setNClob(parameterName, value);
  }

  @Override
  public void setClob(String parameterName, Reader reader, long length) throws SQLException {
    call().setClob(parameterName, reader, length);
  }

  @Override
  public void setBlob(String parameterName, InputStream stream, long length) throws SQLException {
    call().setBlob(parameterName, stream, length);
  }

  @Override
  public void setNClob(String parameterName, Reader reader, long length) throws SQLException {
    call().setNClob(parameterName, reader, length);
  }

  @Override
  public NClob getNClob(String parameterName) throws SQLException {
    return call().getNClob(parameterName);
  }

  @Override
  public void setSQLXML(String parameterName, SQLXML value) throws SQLException {
    call().setSQLXML(parameterName, value);
  }

  @Override
  public SQLXML getSQLXML(String parameterName) throws SQLException {
    return call().getSQLXML(parameterName);
  }

  @Override
  public String getNString(String parameterName) throws SQLException {
    return call().getNString(parameterName);
  }

  @Override
  public Reader getNCharacterStream(String parameterName) throws SQLException {
    return call().getNCharacterStream(parameterName);
  }

  @Override
  public Reader getCharacterStream(String parameterName) throws SQLException {
    return call().getCharacterStream(parameterName);
  }

  @Override
  public void setBlob(String parameterName, Blob value) throws SQLException {
    call().setBlob(parameterName, value);
  }

  @Override
  public void setClob(String parameterName, Clob value) throws SQLException {
    call().setClob(parameterName, value);
  }

  @Override
  public void setAsciiStream(String parameterName, InputStream value, long length)
      throws SQLException {
    call().setAsciiStream(parameterName, value, length);
  }

  @Override
  public void setBinaryStream(String parameterName, InputStream value, long length)
      throws SQLException {
    call().setBinaryStream(parameterName, value, length);
  }

  @Override
  public void setCharacterStream(String parameterName, Reader reader, long length)
      throws SQLException {
    call().setCharacterStream(parameterName, reader, length);
  }

  @Override
  public void setAsciiStream(String parameterName, InputStream value) throws SQLException {
    call().setAsciiStream(parameterName, value);
  }

  @Override
  public void setBinaryStream(String parameterName, InputStream value) throws SQLException {
    call().setBinaryStream(parameterName, value);
  }

  @Override
  public void setCharacterStream(String parameterName, Reader reader) throws SQLException {
    call().setCharacterStream(parameterName, reader);
  }

  @Override
  public void setNCharacterStream(String parameterName, Reader value) throws SQLException {
    call().setNCharacterStream(parameterName, value);
  }

  @Override
  public void setClob(String parameterName, Reader reader) throws SQLException {
    call().setClob(parameterName, reader);
  }

  @Override
  public void setBlob(String parameterName, InputStream stream) throws SQLException {
    call().setBlob(parameterName, stream);
  }

  @Override
  public void setNClob(String parameterName, Reader reader) throws SQLException {
    call().setNClob(parameterName, reader);
  }

  @Override
  public <T> T getObject(String parameterName, Class<T> type) throws SQLException {
    return call().getObject(parameterName, type);
  }

  @Override
  public void setObject(
      String parameterName, Object value, SQLType targetSqlType, int scaleOrLength)
      throws SQLException {
    call().setObject(parameterName, value, targetSqlType, scaleOrLength);
  }

  @Override
  public void setObject(String parameterName, Object value, SQLType targetSqlType)
      throws SQLException {
    call().setObject(parameterName, value, targetSqlType);
  }

  @Override
  public void registerOutParameter(String parameterName, SQLType sqlType) throws SQLException {
    call().registerOutParameter(parameterName, sqlType);
  }

  @Override
  public void registerOutParameter(String parameterName, SQLType sqlType, int scale)
      throws SQLException {
    call().registerOutParameter(parameterName, sqlType, scale);
  }

  @Override
  public void registerOutParameter(String parameterName, SQLType sqlType, String typeName)
      throws SQLException {
    call().registerOutParameter(parameterName, sqlType, typeName);
  }
}

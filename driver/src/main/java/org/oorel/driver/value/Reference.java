package org.oorel.driver.value;

import java.sql.Ref;
import java.sql.SQLException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oorel.driver.error.SqlExceptions;

/** A reference to a row. Two are equal if they name the same row, whatever their declared types. */
public final class Reference implements Ref {
  private final long identity;
  private final String baseTypeName;
  private final References origin;

  Reference(long identity, String baseTypeName, References origin) {
    this.identity = identity;
    this.baseTypeName = baseTypeName;
    this.origin = origin;
  }

  long identity() {
    return identity;
  }

  @Override
  public String getBaseTypeName() {
    return baseTypeName;
  }

  /** The row as it is now, read on the connection that returned this reference; null if gone. */
  @Override
  public @Nullable Object getObject() throws SQLException {
    return origin.dereference(identity);
  }

  @Override
  public @Nullable Object getObject(Map<String, Class<?>> typeMap) throws SQLException {
    Object object = getObject();
    ObjectValue.refuseCustomMapping(object, typeMap);
    return object;
  }

  @Override
  public void setObject(Object value) throws SQLException {
    throw SqlExceptions.notSupported("A row cannot be changed through its Ref. Use UPDATE.");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Reference that && identity == that.identity;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(identity);
  }

  @Override
  public String toString() {
    return "REF(" + baseTypeName + " #" + identity + ")";
  }
}

package org.oorel.driver.listing;

import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.List;
import org.oorel.driver.forwarding.Wrappers;
import org.oorel.driver.misuse.Misuse;

/** The columns of a {@link Listing}, which have a label and a type and belong to no table. */
final class ListingMetaData implements ResultSetMetaData {
  private static final int DISPLAY_SIZE = 128;

  private final List<Listing.Column> columns;

  ListingMetaData(List<Listing.Column> columns) {
    this.columns = columns;
  }

  private Listing.Column at(int column) throws SQLException {
    Misuse.checkIndex("column", column, columns.size());
    return columns.get(column - 1);
  }

  @Override
  public int getColumnCount() {
    return columns.size();
  }

  @Override
  public String getColumnLabel(int column) throws SQLException {
    return at(column).label();
  }

  @Override
  public String getColumnName(int column) throws SQLException {
    return at(column).label();
  }

  @Override
  public int getColumnType(int column) throws SQLException {
    return at(column).type();
  }

  @Override
  public String getColumnTypeName(int column) throws SQLException {
    return at(column).typeName();
  }

  @Override
  public String getColumnClassName(int column) throws SQLException {
    return at(column).className();
  }

  @Override
  public String getCatalogName(int column) {
    return "";
  }

  @Override
  public String getSchemaName(int column) {
    return "";
  }

  @Override
  public String getTableName(int column) {
    return "";
  }

  @Override
  public int getPrecision(int column) {
    return 0;
  }

  @Override
  public int getScale(int column) {
    return 0;
  }

  @Override
  public int getColumnDisplaySize(int column) {
    return DISPLAY_SIZE;
  }

  @Override
  public int isNullable(int column) {
    return columnNullableUnknown;
  }

  @Override
  public boolean isAutoIncrement(int column) {
    return false;
  }

  @Override
  public boolean isCaseSensitive(int column) {
    return true;
  }

  @Override
  public boolean isSearchable(int column) {
    return false;
  }

  @Override
  public boolean isCurrency(int column) {
    return false;
  }

  @Override
  public boolean isSigned(int column) {
    return true;
  }

  @Override
  public boolean isReadOnly(int column) {
    return true;
  }

  @Override
  public boolean isWritable(int column) {
    return false;
  }

  @Override
  public boolean isDefinitelyWritable(int column) {
    return false;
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

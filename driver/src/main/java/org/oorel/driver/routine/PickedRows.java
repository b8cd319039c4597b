package org.oorel.driver.routine;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.oorel.driver.forwarding.ForwardingResultSet;
import org.oorel.driver.forwarding.Wrappers;
import org.oorel.driver.misuse.Misuse;

/**
 * Some of the rows of a scrollable result. They scroll whatever their type, since programs count on
 * the backends that let a forward-only result do so.
 */
sealed class PickedRows extends ForwardingResultSet permits JoinedRows {
  private final ResultSet all;

  /** The numbers in {@code all} of the rows that show, ascending. */
  private final int[] kept;

  private final int type;

  /** From 1; 0 is before the first row, and one more than their number is after the last. */
  private int position;

  /** {@code type} is the one that the application asked for. */
  PickedRows(ResultSet all, int[] kept, int type) throws SQLException {
    super(all, null);
    this.all = all;
    this.kept = kept;
    this.type = type;
    all.beforeFirst();
  }

  boolean moveTo(long wanted) throws SQLException {
    position = (int) Math.max(0, Math.min(wanted, kept.length + 1L));
    if (position == 0) {
      all.beforeFirst();
      return false;
    }
    if (position > kept.length) {
      all.afterLast();
      return false;
    }
    return all.absolute(kept[position - 1]);
  }

  private int position() throws SQLException {
    if (all.isClosed()) {
      throw Misuse.WRONG_STATE.because("The result set is closed.");
    }
    return position;
  }

  @Override
  public boolean next() throws SQLException {
    return moveTo(position + 1L);
  }

  @Override
  public boolean previous() throws SQLException {
    return moveTo(position - 1L);
  }

  @Override
  public boolean relative(int rows) throws SQLException {
    return moveTo((long) position + rows);
  }

  @Override
  public boolean absolute(int row) throws SQLException {
    return moveTo(row < 0 ? kept.length + 1L + row : row);
  }

  @Override
  public boolean first() throws SQLException {
    return moveTo(1);
  }

  @Override
  public boolean last() throws SQLException {
    return moveTo(kept.length);
  }

  @Override
  public void beforeFirst() throws SQLException {
    moveTo(0);
  }

  @Override
  public void afterLast() throws SQLException {
    moveTo(kept.length + 1L);
  }

  @Override
  public int getRow() throws SQLException {
    return position() > kept.length ? 0 : position;
  }

  @Override
  public boolean isBeforeFirst() throws SQLException {
    return position() == 0 && kept.length > 0;
  }

  @Override
  public boolean isAfterLast() throws SQLException {
    return position() > kept.length && kept.length > 0;
  }

  @Override
  public boolean isFirst() throws SQLException {
    return getRow() == 1;
  }

  @Override
  public boolean isLast() throws SQLException {
    return position() == kept.length && kept.length > 0;
  }

  @Override
  public int getType() {
    return type;
  }

  /** The backend's own object would show all rows. */
  @Override
  public <T> T unwrap(Class<T> wanted) throws SQLException {
    return Wrappers.unwrap(this, null, wanted);
  }

  @Override
  public boolean isWrapperFor(Class<?> wanted) throws SQLException {
    return Wrappers.isWrapperFor(this, null, wanted);
  }
}

package org.oorel.catalog.store;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A row of a catalog table on its way in or out. A column that is not set is NULL. */
final class Row {
  private final Map<Column, Object> cells = new HashMap<>();

  <T> Row set(Field<T> field, @Nullable T value) {
    if (value != null) {
      field.writer().accept(this, value);
    }
    return this;
  }

  <T> @Nullable T find(Field<T> field) {
    return cells.containsKey(field.columns().get(0)) ? field.reader().apply(this) : null;
  }

  <T> T get(Field<T> field) {
    T value = find(field);
    if (value == null) {
      throw new IllegalArgumentException(field.columns().get(0).name() + " is NULL");
    }
    return value;
  }

  /** A text that may be empty, which some backends store as NULL. */
  String text(Field<String> field) {
    String text = find(field);
    return text == null ? "" : text;
  }

  @Nullable Object cell(Column column) {
    return cells.get(column);
  }

  void setCell(Column column, @Nullable Object cell) {
    if (cell != null) {
      cells.put(column, cell);
    }
  }
}

package org.oorel.catalog.store;

import java.sql.JDBCType;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** How a value is kept in one or more columns. The first is NULL exactly if the value is absent. */
record Field<T>(List<Column> columns, BiConsumer<Row, T> writer, Function<Row, T> reader) {
  static Field<Integer> integer(String name) {
    return single(new Column(name, JDBCType.INTEGER), Integer.class);
  }

  static Field<Boolean> flag(String name) {
    return single(new Column(name, JDBCType.BOOLEAN), Boolean.class);
  }

  static Field<String> text(String name) {
    return single(new Column(name, JDBCType.VARCHAR), String.class);
  }

  /** An enum constant by its name, which is thereby part of the format. */
  static <E extends Enum<E>> Field<E> choice(String name, Class<E> choices) {
    return text(name).as(Enum::name, text -> Enum.valueOf(choices, text));
  }

  static List<Column> columnsOf(Field<?>... fields) {
    return Stream.of(fields).flatMap(field -> field.columns().stream()).toList();
  }

  /** A field that keeps another kind of value in the same columns. */
  <V> Field<V> as(Function<V, T> encode, Function<T, V> decode) {
    return new Field<>(
        columns, (row, value) -> row.set(this, encode.apply(value)), reader.andThen(decode));
  }

  private static <T> Field<T> single(Column column, Class<T> type) {
    return new Field<>(
        List.of(column),
        (row, value) -> row.setCell(column, value),
        row -> type.cast(row.cell(column)));
  }
}

package org.oorel.driver.value;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.CollectionType;
import org.oorel.catalog.DataType;
import org.oorel.catalog.ObjectType;
import org.oorel.catalog.ReferenceType;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.UserType;
import org.oorel.catalog.layout.ObjectShape;

/** Reads the {@link CollectionFormat} of one type straight into the application's values. */
final class CollectionReader {
  @FunctionalInterface
  private interface Element {
    @Nullable Object read(CollectionScanner text) throws SQLException;
  }

  /** For an object of one type: where each of its attributes stands among those of all types. */
  private static final class Layout {
    final String typeName;
    final String constructor;
    final int[] places;

    Layout(String typeName, String constructor, int[] places) {
      this.typeName = typeName;
      this.constructor = constructor;
      this.places = places;
    }
  }

  private final UserTypes types;
  private final References references;
  private final CollectionValue empty;
  private final Element element;

  CollectionReader(UserTypes types, References references, CollectionType type) {
    this.types = types;
    this.references = references;
    this.empty = CollectionValue.of(types, type, List.of());
    DataType declared = types.catalog().elementOf(type);
    this.element =
        declared instanceof ObjectType object
            ? objectOf(ObjectShape.ofValue(types.catalog(), object.typeId()))
            : partOf(declared);
  }

  @Nullable CollectionValue read(@Nullable String text) throws SQLException {
    if (text == null) {
      return null;
    }
    CollectionScanner scanner = new CollectionScanner(text);
    List<@Nullable Object> elements = new ArrayList<>(scanner.count());
    while (scanner.nextElement()) {
      elements.add(element.read(scanner));
    }
    return empty.withElements(elements);
  }

  @Nullable CollectionValue of(@Nullable List<@Nullable Object> elements) {
    return elements == null ? null : empty.withElements(elements);
  }

  private Element partOf(DataType type) {
    if (type instanceof CollectionType collection) {
      // Made when it is needed, since a type may hold a collection of itself.
      PerType<CollectionReader> nested =
          new PerType<>(id -> new CollectionReader(types, references, collection));
      return text -> nested.get(collection.typeId()).read(text.part());
    }
    if (type instanceof ReferenceType reference) {
      return text -> {
        String identity = text.part();
        return identity == null ? null : new Reference(identity, reference, types, references);
      };
    }
    ScalarType stored = ScalarType.storing(type);
    return text -> text.scalar(stored);
  }

  private Element objectOf(ObjectShape shape) {
    Element[] parts =
        shape.attributes().stream()
            .map(
                attribute -> {
                  ObjectShape inner = shape.nested().get(attribute.id());
                  return inner == null ? partOf(attribute.type()) : objectOf(inner);
                })
            .toArray(Element[]::new);
    PerType<Layout> layouts = new PerType<>(typeId -> layoutOf(typeId, shape));
    return text -> {
      Object typeId = text.scalar(ScalarType.INTEGER);
      @Nullable Object[] all = new Object[parts.length];
      for (int i = 0; i < all.length; i++) {
        all[i] = parts[i].read(text);
      }
      if (typeId == null) {
        return null;
      }
      Layout layout = layouts.get((Integer) typeId);
      @Nullable Object[] own = new Object[layout.places.length];
      for (int i = 0; i < own.length; i++) {
        own[i] = layout.places[i] < 0 ? null : all[layout.places[i]];
      }
      return new ObjectValue(layout.typeName, layout.constructor, own);
    };
  }

  private Layout layoutOf(int typeId, ObjectShape shape) throws SQLException {
    UserType type = ValueReader.knownType(types.catalog(), typeId);
    return new Layout(
        types.jdbcName(type),
        type.toString(),
        types.catalog().attributesOf(typeId).stream()
            .mapToInt(shape.attributes()::indexOf)
            .toArray());
  }
}

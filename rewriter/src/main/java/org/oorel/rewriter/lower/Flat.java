package org.oorel.rewriter.lower;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.oorel.catalog.Attribute;
import org.oorel.catalog.AttributePath;
import org.oorel.catalog.DataType;
import org.oorel.catalog.ObjectType;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.Slot;
import org.oorel.catalog.Table;
import org.oorel.catalog.layout.ObjectShape;
import org.oorel.rewriter.tree.Expr;

/**
 * A value as scalar expressions. Every part of a null object is NULL, and so is every attribute
 * that the object's most specific type lacks. That is why reading an attribute needs no test.
 */
sealed interface Flat {
  /** The scalars, in a fixed order. */
  List<Expr> leaves();

  /** The same structure with each scalar replaced, in the order of {@link #leaves}. */
  Flat map(UnaryOperator<Expr> change);

  /** A scalar. */
  record Leaf(Expr expr) implements Flat {
    @Override
    public List<Expr> leaves() {
      return List.of(expr);
    }

    @Override
    public Flat map(UnaryOperator<Expr> change) {
      return new Leaf(change.apply(expr));
    }
  }

  /**
   * An object.
   *
   * @param typeIds the types that it may have
   * @param attributes by id; one that is missing is NULL
   */
  record Group(Expr typeId, Set<Integer> typeIds, Map<Integer, Flat> attributes) implements Flat {
    static final Group NULL =
        new Group(new Expr.Literal(null, ScalarType.INTEGER), Set.of(), Map.of());

    public Group {
      attributes = new TreeMap<>(attributes);
    }

    /** An object of a shape, with the scalar that {@code source} gives for each slot. */
    static Group of(
        ObjectShape shape, AttributePath path, BiFunction<Slot, ScalarType, Expr> source) {
      Map<Integer, Flat> attributes = new HashMap<>();
      for (Attribute attribute : shape.attributes()) {
        AttributePath inner = path.then(attribute.id());
        ObjectShape nested = shape.nested().get(attribute.id());
        attributes.put(
            attribute.id(),
            nested == null
                ? new Leaf(source.apply(Slot.value(inner), ScalarType.storing(attribute.type())))
                : of(nested, inner, source));
      }
      Expr typeId =
          shape.typeIds().isEmpty()
              ? Expr.Literal.of(Table.NO_TYPE)
              : source.apply(Slot.typeId(path), ScalarType.INTEGER);
      return new Group(typeId, Set.copyOf(shape.typeIds()), attributes);
    }

    Flat attribute(Attribute attribute) {
      return attributes.getOrDefault(attribute.id(), nullOf(attribute.type()));
    }

    /** The scalars by slot, for an object that stands at {@code path}. */
    Map<Slot, Expr> bySlot(AttributePath path) {
      Map<Slot, Expr> slots = new LinkedHashMap<>(Map.of(Slot.typeId(path), typeId));
      attributes.forEach(
          (id, value) ->
              slots.putAll(
                  value instanceof Group nested
                      ? nested.bySlot(path.then(id))
                      : Map.of(Slot.value(path.then(id)), value.leaves().get(0))));
      return slots;
    }

    @Override
    public List<Expr> leaves() {
      return Stream.concat(
              Stream.of(typeId),
              attributes.values().stream().flatMap(value -> value.leaves().stream()))
          .toList();
    }

    @Override
    public Group map(UnaryOperator<Expr> change) {
      Expr newTypeId = change.apply(typeId);
      Map<Integer, Flat> changed = new HashMap<>();
      attributes.forEach((id, value) -> changed.put(id, value.map(change)));
      return new Group(newTypeId, typeIds, changed);
    }
  }

  static Flat nullOf(DataType type) {
    return type instanceof ObjectType
        ? Group.NULL
        : new Leaf(new Expr.Literal(null, ScalarType.storing(type)));
  }

  /** Where an object is expected, the binder lets no scalar through but NULL. */
  static Group asGroup(Flat value) {
    return value instanceof Group group ? group : Group.NULL;
  }

  /** A structure with room for both values. Its scalars matter only for their types. */
  static Flat union(Flat one, Flat other) {
    if (one instanceof Leaf leaf && other instanceof Leaf) {
      return leaf.expr().type().equals(ScalarType.UNKNOWN) ? other : one;
    }
    Map<Integer, Flat> attributes = new HashMap<>(asGroup(one).attributes());
    asGroup(other).attributes().forEach((id, value) -> attributes.merge(id, value, Flat::union));
    Set<Integer> typeIds = new HashSet<>(asGroup(one).typeIds());
    typeIds.addAll(asGroup(other).typeIds());
    return new Group(Group.NULL.typeId(), typeIds, attributes);
  }

  /** A value in a wider structure, with NULL for what it lacks. */
  static Flat widen(Flat value, Flat structure) {
    if (!(structure instanceof Group wide)) {
      return value;
    }
    Group group = asGroup(value);
    Map<Integer, Flat> attributes = new HashMap<>();
    wide.attributes()
        .forEach(
            (id, part) -> {
              Flat own = group.attributes().get(id);
              attributes.put(
                  id,
                  own == null
                      ? part.map(leaf -> new Expr.Literal(null, leaf.type()))
                      : widen(own, part));
            });
    return new Group(group.typeId(), wide.typeIds(), attributes);
  }

  /** These structures with other scalars, given in the order of their leaves. */
  static List<Flat> refill(List<Flat> structures, List<Expr> scalars) {
    Iterator<Expr> next = scalars.iterator();
    return structures.stream().map(structure -> structure.map(leaf -> next.next())).toList();
  }

  static List<Expr> leavesOf(List<Flat> values) {
    return values.stream().flatMap(value -> value.leaves().stream()).toList();
  }
}

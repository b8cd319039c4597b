package org.oorel.rewriter.define;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oorel.catalog.Attribute;
import org.oorel.catalog.AttributePath;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.Dialect;
import org.oorel.catalog.Method;
import org.oorel.catalog.Routine;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.SchemaObject;
import org.oorel.catalog.Slot;
import org.oorel.catalog.Storage;
import org.oorel.catalog.Table;
import org.oorel.catalog.UserType;
import org.oorel.catalog.View;
import org.oorel.catalog.layout.ObjectShape;
import org.oorel.catalog.rules.Dependents;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.print.SqlPrinter;
import org.oorel.rewriter.syntax.Definition;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Exprs;

/** DROP TYPE. */
record DropTypes(Draft draft) {
  void drop(Definition.DropType drop) {
    if (drop.ifExists() && draft.resolver().findType(drop.name()).isEmpty()) {
      return;
    }
    UserType type = draft.resolver().type(drop.name());
    if (drop.behavior() == Definition.DropBehavior.FORCE
        || drop.behavior() == Definition.DropBehavior.CASCADE) {
      cascade(type);
    } else {
      requireUnused(type, drop.name().at(), "dropped");
      draft.remove(List.of(type.id()));
    }
  }

  /** In Oracle, views and routines do not hold a type in place. */
  void requireUnused(UserType type, int at, String action) {
    Stream<SchemaObject> named =
        Dependents.of(draft.catalog(), type.id()).stream()
            .filter(
                dependent ->
                    type.dialect() != Dialect.ORACLE
                        || !(dependent instanceof View || dependent instanceof Routine));
    Stream.concat(
            named,
            draft.catalog().all(Table.class).stream()
                .filter(table -> table.isRoot() && !placesOf(table, Set.of(type.id())).isEmpty())
                .map(this::outermost))
        .findFirst()
        .ifPresent(
            dependent -> {
              throw Problem.DEPENDENTS_EXIST.at(
                  at,
                  "%s cannot be %s while %s uses it or can hold its values.",
                  type,
                  action,
                  dependent);
            });
  }

  /** Drops a type with its subtypes and their tables, and takes them out of all that remains. */
  void cascade(UserType type) {
    Set<Integer> typeIds = doomed(type);
    for (SchemaObject object : draft.catalog().objects()) {
      if (draft.catalog().find(object.id()).isPresent() && cannotStay(object, typeIds)) {
        if (!(object instanceof Table table && table.owner().isPresent())) {
          draft.warn(object + " is dropped with the type " + type + ".");
        }
        new DropRelations(draft).cascade(object);
      }
    }
    draft.catalog().all(Table.class).stream()
        .filter(Table::isRoot)
        .forEach(table -> discardValues(table, typeIds));
    Set<Integer> attributeIds = new HashSet<>();
    for (SchemaObject object : draft.catalog().objects()) {
      if (object instanceof UserType other && typeIds.contains(other.id())) {
        other.attributes().forEach(attribute -> attributeIds.add(attribute.id()));
        if (other.id() != type.id()) {
          draft.warn(other + " is dropped with the type " + type + ".");
        }
      } else if (object instanceof UserType other) {
        List<Method> methods =
            other.methods().stream()
                .filter(method -> typeIds.stream().noneMatch(id -> Dependents.names(method, id)))
                .toList();
        draft.put(
            other.withMembers(without(other, other.attributes(), typeIds, attributeIds), methods));
      } else if (object instanceof Table table) {
        draft.put(table.withColumns(without(table, table.columns(), typeIds, attributeIds)));
      }
    }
    draft.remove(typeIds);
    Constraints.removeBroken(draft, attributeIds);
  }

  private Table outermost(Table table) {
    return table
        .owner()
        .map(owner -> outermost(draft.catalog().table(owner.rootId())))
        .orElse(table);
  }

  /** The type, its subtypes, and the root types that would have no attribute left. */
  private Set<Integer> doomed(UserType type) {
    Catalog catalog = draft.catalog();
    Set<Integer> ids = new HashSet<>(catalog.withDescendants(type.id()));
    for (boolean grown = true; grown; ) {
      grown = false;
      for (UserType other : catalog.all(UserType.class)) {
        if (other.supertypeIds().isEmpty() && allOf(other.attributes(), ids)) {
          grown |= ids.addAll(catalog.withDescendants(other.id()));
        }
      }
    }
    return ids;
  }

  private static boolean cannotStay(SchemaObject object, Set<Integer> typeIds) {
    if (object instanceof Table table) {
      if (table.restrictions().stream()
          .anyMatch(
              restriction -> !restriction.allLevels() && typeIds.contains(restriction.typeId()))) {
        throw Problem.DEPENDENTS_EXIST.because(
            "A column of %s takes only values of a type that would be dropped. Drop the column first.",
            table);
      }
      return typeIds.contains(table.typeId()) || allOf(table.columns(), typeIds);
    }
    return object instanceof View view && view.dependencyIds().stream().anyMatch(typeIds::contains);
  }

  private List<Attribute> without(
      SchemaObject owner, List<Attribute> attributes, Set<Integer> typeIds, Set<Integer> removed) {
    List<Attribute> kept = new ArrayList<>();
    for (Attribute attribute : attributes) {
      if (allOf(List.of(attribute), typeIds)) {
        removed.add(attribute.id());
        draft.warn(owner + "." + attribute.name() + " is dropped with its type.");
      } else {
        kept.add(attribute);
      }
    }
    return kept;
  }

  private static boolean allOf(List<Attribute> attributes, Set<Integer> typeIds) {
    return !attributes.isEmpty()
        && attributes.stream()
            .allMatch(
                attribute ->
                    typeIds.stream().anyMatch(id -> Dependents.names(attribute.type(), id)));
  }

  /** Where a supertype's place holds values of these types: rows go, and objects become null. */
  private void discardValues(Table table, Set<Integer> typeIds) {
    Storage storage = draft.catalog().storage(table);
    for (AttributePath path : placesOf(table, typeIds)) {
      if (path.steps().stream()
          .anyMatch(id -> allOf(List.of(draft.catalog().attribute(id)), typeIds))) {
        continue;
      }
      Expr typeId =
          new Expr.Column("", storage.column(Slot.typeId(path)).name(), ScalarType.INTEGER);
      String where =
          " WHERE "
              + SqlPrinter.constant(Exprs.isAmong(typeId, typeIds), draft.environment().backend());
      String cleared =
          storage.columns().stream()
              .filter(column -> column.slot().path().startsWith(path))
              .map(column -> draft.identifiers().quoted(column.name()) + " = NULL")
              .collect(Collectors.joining(", "));
      draft.discard(
          path.isRow()
              ? "DELETE FROM " + draft.storedName(table) + where
              : "UPDATE " + draft.storedName(table) + " SET " + cleared + where);
      draft.warn("Any values of the dropped types in " + table + " are discarded.");
    }
  }

  private List<AttributePath> placesOf(Table root, Set<Integer> typeIds) {
    List<AttributePath> places = new ArrayList<>();
    ObjectShape.ofRow(draft.catalog(), root)
        .forEach(
            AttributePath.ROW,
            (path, shape) -> {
              if (shape.typeIds().stream().anyMatch(typeIds::contains)) {
                places.add(path);
              }
            });
    return places;
  }
}

package org.oorel.catalog.layout;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oorel.catalog.Attribute;
import org.oorel.catalog.AttributePath;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.CollectionType;
import org.oorel.catalog.Constraint;
import org.oorel.catalog.DataType;
import org.oorel.catalog.Dialect;
import org.oorel.catalog.HiddenNames;
import org.oorel.catalog.Name;
import org.oorel.catalog.ObjectType;
import org.oorel.catalog.QualifiedName;
import org.oorel.catalog.Table;
import org.oorel.refusal.Problem;

/** Gives each stored collection a child table, and removes those whose collection is gone. */
public final class ChildTables {
  /** The one column of a child table whose elements are not objects. */
  public static final Name COLUMN_VALUE = Name.unquoted("COLUMN_VALUE");

  private final Catalog catalog;
  private final List<Table> children = new ArrayList<>();
  private int nextId;

  private ChildTables(Catalog catalog) {
    this.catalog = catalog;
    this.nextId = catalog.nextId();
  }

  static Catalog update(Catalog catalog) {
    ChildTables tables = new ChildTables(catalog);
    catalog.all(Table.class).stream()
        .filter(table -> table.isRoot() && table.owner().isEmpty())
        .forEach(root -> tables.visit(root, List.of()));
    Set<Integer> kept = tables.children.stream().map(Table::id).collect(Collectors.toSet());
    Catalog updated =
        catalog.without(
            catalog.all(Table.class).stream()
                .filter(table -> table.owner().isPresent() && !kept.contains(table.id()))
                .map(Table::id)
                .toList());
    for (Table child : tables.children) {
      updated = catalog.find(child.id()).isPresent() ? updated : updated.with(child);
    }
    return updated.withNextId(tables.nextId);
  }

  /** The collections in the rows of a table, by path. */
  public static Map<AttributePath, Attribute> collectionsIn(Catalog catalog, Table table) {
    Map<AttributePath, Attribute> found = new LinkedHashMap<>();
    ObjectShape.ofRow(catalog, table)
        .forEach(
            AttributePath.ROW,
            (path, shape) ->
                shape.attributes().stream()
                    .filter(attribute -> attribute.type() instanceof CollectionType)
                    .forEach(attribute -> found.put(path.then(attribute.id()), attribute)));
    return found;
  }

  private void visit(Table table, List<DataType> enclosing) {
    collectionsIn(catalog, table)
        .forEach(
            (path, attribute) -> {
              if (enclosing.contains(attribute.type())) {
                throw Problem.INVALID_DEFINITION.because(
                    "%s can hold itself without end through its elements, so no column can take it. Use a collection of REFs.",
                    catalog.describe(attribute.type()));
              }
              Table child =
                  catalog
                      .childTable(table.id(), path)
                      .orElseGet(() -> child(table, path, catalog.elementOf(attribute.type())));
              children.add(child);
              visit(child, Stream.concat(enclosing.stream(), Stream.of(attribute.type())).toList());
            });
  }

  private Table child(Table owner, AttributePath path, DataType element) {
    int id = nextId++;
    QualifiedName name =
        new QualifiedName(owner.name().schema(), Name.unquoted(HiddenNames.childTable(id)));
    List<Constraint> constraints = List.of(new Constraint.Owner(nextId++, owner.id(), path));
    if (element instanceof ObjectType object) {
      boolean closed =
          owner.restrictions().stream()
              .anyMatch(
                  restriction -> restriction.allLevels() && path.startsWith(restriction.path()));
      List<Table.Restriction> restrictions =
          closed
              ? List.of(new Table.Restriction(AttributePath.ROW, object.typeId(), true))
              : List.of();
      return new Table(
          id,
          name,
          Dialect.ORACLE,
          Table.Kind.OBJECT,
          object.typeId(),
          List.of(),
          id,
          List.of(),
          null,
          constraints,
          Map.of(),
          restrictions,
          List.of());
    }
    List<Attribute> columns =
        List.of(new Attribute(nextId++, COLUMN_VALUE, element, false, false, null, null));
    return new Table(
        id,
        name,
        Dialect.ORACLE,
        Table.Kind.RELATIONAL,
        Table.NO_TYPE,
        List.of(),
        id,
        columns,
        null,
        constraints,
        Map.of(),
        List.of(),
        List.of());
  }
}

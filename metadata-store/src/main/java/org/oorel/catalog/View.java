package org.oorel.catalog;

import java.util.List;
import java.util.Set;

/**
 * A view over managed objects. It is expanded at each use, so that later subtypes show in it.
 *
 * @param typeId the type of a typed view, or {@link Table#NO_TYPE}
 * @param dependencyIds the types, tables and views that it names
 * @param parentIds the superview of an object view, if it has one
 * @param identifierIds on a root object view, the attributes that identify its rows
 */
public record View(
    int id,
    QualifiedName name,
    Dialect dialect,
    int typeId,
    List<Name> columnNames,
    SqlText query,
    Set<Integer> dependencyIds,
    List<Integer> parentIds,
    List<Integer> identifierIds)
    implements SchemaObject {

  public View {
    columnNames = List.copyOf(columnNames);
    dependencyIds = Set.copyOf(dependencyIds);
    parentIds = List.copyOf(parentIds);
    identifierIds = List.copyOf(identifierIds);
  }

  public View withDependencies(Set<Integer> changed) {
    return new View(
        id, name, dialect, typeId, columnNames, query, changed, parentIds, identifierIds);
  }

  @Override
  public String toString() {
    return name.toString();
  }
}

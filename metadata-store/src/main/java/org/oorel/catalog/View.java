package org.oorel.catalog;

import java.util.List;
import java.util.Set;

/**
 * A view over managed objects. It is expanded at each use, so that later subtypes show in it.
 *
 * @param typeId the type of a typed view, or {@link Table#NO_TYPE}
 * @param dependencyIds the types, tables and views that it names
 */
public record View(
    int id,
    QualifiedName name,
    Dialect dialect,
    int typeId,
    List<Name> columnNames,
    SqlText query,
    Set<Integer> dependencyIds)
    implements SchemaObject {

  public View {
    columnNames = List.copyOf(columnNames);
    dependencyIds = Set.copyOf(dependencyIds);
  }

  @Override
  public String toString() {
    return name.toString();
  }
}

package org.oorel.catalog.store;

import java.util.List;
import java.util.Set;
import org.oorel.catalog.Dialect;
import org.oorel.catalog.Name;
import org.oorel.catalog.QualifiedName;
import org.oorel.catalog.SqlText;
import org.oorel.catalog.View;

/** How views over managed objects are stored. */
final class ViewFormat implements ObjectFormat<View> {
  private static final Field<Integer> TYPE_ID = Field.integer("type_id");
  private static final Field<SqlText> QUERY = Fields.sqlText("query");
  private static final Field<Name> NAME = Fields.name("name");
  private static final Field<Integer> DEPENDENCY_ID = Field.integer("dependency_id");

  private static final CatalogTable VIEWS = CatalogTable.of("views", TYPE_ID, QUERY);
  private static final CatalogTable COLUMNS = CatalogTable.of("view_columns", NAME);
  private static final CatalogTable DEPENDENCIES = CatalogTable.of("dependencies", DEPENDENCY_ID);

  @Override
  public String kind() {
    return "VIEW";
  }

  @Override
  public Class<View> type() {
    return View.class;
  }

  @Override
  public List<CatalogTable> tables() {
    return List.of(VIEWS, COLUMNS, DEPENDENCIES, ParentRows.TABLE, IdentifierRows.TABLE);
  }

  @Override
  public void write(View view, ObjectRows rows) {
    rows.add(VIEWS).set(TYPE_ID, Fields.nullIfZero(view.typeId())).set(QUERY, view.query());
    view.columnNames().forEach(name -> rows.add(COLUMNS).set(NAME, name));
    view.dependencyIds().stream()
        .sorted()
        .forEach(id -> rows.add(DEPENDENCIES).set(DEPENDENCY_ID, id));
    ParentRows.write(view.parentIds(), rows);
    IdentifierRows.write(view.identifierIds(), rows);
  }

  @Override
  public View read(int id, QualifiedName name, Dialect dialect, ObjectRows rows) {
    Row view = rows.only(VIEWS);
    return new View(
        id,
        name,
        dialect,
        Fields.zeroIfNull(view.find(TYPE_ID)),
        rows.read(COLUMNS, row -> row.get(NAME)),
        view.get(QUERY),
        Set.copyOf(rows.read(DEPENDENCIES, row -> row.get(DEPENDENCY_ID))),
        ParentRows.read(rows),
        IdentifierRows.read(rows));
  }
}

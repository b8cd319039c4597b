package org.oorel.catalog.store;

import java.util.List;
import org.oorel.catalog.Dialect;
import org.oorel.catalog.Name;
import org.oorel.catalog.QualifiedName;
import org.oorel.catalog.Routine;

/** How functions and procedures outside types are stored. */
final class RoutineFormat implements ObjectFormat<Routine> {
  private static final Field<Name> SPECIFIC_NAME = Fields.name("specific_name");
  private static final CatalogTable ROUTINES = CatalogTable.of("routines", SPECIFIC_NAME);

  @Override
  public String kind() {
    return "ROUTINE";
  }

  @Override
  public Class<Routine> type() {
    return Routine.class;
  }

  @Override
  public List<CatalogTable> tables() {
    return List.of(ROUTINES, MethodRows.METHODS, MethodRows.TRAITS, MethodRows.PARAMETERS);
  }

  @Override
  public void write(Routine routine, ObjectRows rows) {
    rows.add(ROUTINES).set(SPECIFIC_NAME, routine.specificName());
    MethodRows.write(List.of(routine.definition()), rows);
  }

  @Override
  public Routine read(int id, QualifiedName name, Dialect dialect, ObjectRows rows) {
    return new Routine(
        name, dialect, rows.only(ROUTINES).find(SPECIFIC_NAME), MethodRows.read(rows).get(0));
  }
}

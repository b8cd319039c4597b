package org.oorel.driver.metadata;

import java.sql.DatabaseMetaData;
import java.util.List;
import java.util.stream.Stream;
import org.oorel.catalog.Name;
import org.oorel.catalog.Routine;
import org.oorel.driver.listing.Listing;

/**
 * The rows that describe functions and procedures. Methods belong to their types, and have none.
 */
record RoutineListings(LogicalSchema schema) {
  List<Listing.Row> functions(NameFilter filter) {
    return matching(filter, true)
        .map(routine -> describe(routine, "FUNCTION", DatabaseMetaData.functionNoTable))
        .toList();
  }

  List<Listing.Row> procedures(NameFilter filter) {
    return matching(filter, false)
        .map(routine -> describe(routine, "PROCEDURE", DatabaseMetaData.procedureNoResult))
        .toList();
  }

  private Stream<Routine> matching(NameFilter filter, boolean withResult) {
    return schema.matching(Routine.class, filter).stream()
        .filter(routine -> (routine.definition().result() != null) == withResult);
  }

  private Listing.Row describe(Routine routine, String kind, int type) {
    Name specific = routine.specificName();
    return schema
        .identify(new Listing.Row(), kind, routine)
        .put(kind + "_TYPE", type)
        .put(
            "SPECIFIC_NAME",
            specific == null ? schema.nameOf(routine) + "_" + routine.id() : schema.fold(specific));
  }
}

package org.oorel.driver.session;

import java.util.List;
import java.util.stream.Stream;
import org.oorel.catalog.Dialect;
import org.oorel.catalog.SqlText;
import org.oorel.rewriter.backend.Identifiers;

/**
 * The part of an {@code Environment} by which connections share plans. The catalog's token stands
 * for the catalog, and the backend's name and identifiers for its whole description.
 */
record PlanScope(
    String token,
    String backendName,
    Identifiers identifiers,
    Dialect dialect,
    boolean inline,
    List<String> searchPath) {
  /** The scope of {@code Environment.of}. */
  PlanScope of(SqlText source) {
    List<String> path =
        Stream.concat(Stream.of(source.schema()), searchPath.stream()).distinct().toList();
    return new PlanScope(token, backendName, identifiers, source.dialect(), inline, path);
  }
}

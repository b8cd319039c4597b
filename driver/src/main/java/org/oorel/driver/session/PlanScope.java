package org.oorel.driver.session;

import java.util.List;
import org.oorel.catalog.Dialect;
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
    List<String> searchPath) {}

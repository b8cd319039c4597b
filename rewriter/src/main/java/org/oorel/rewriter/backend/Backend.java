package org.oorel.rewriter.backend;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A database's description.
 *
 * @param rowLocator the pseudo-column that addresses a stored row, if there is one
 */
public record Backend(
    String name,
    Identifiers identifiers,
    Set<Capability> capabilities,
    ScalarSpellings spellings,
    Administration administration,
    int maxColumns,
    @Nullable String rowLocator) {

  public boolean has(Capability capability) {
    return capabilities.contains(capability);
  }
}

/**
 * The catalog as {@code oorel_*} tables in the backend, which docs/catalog.md describes. A new kind
 * of schema object needs an {@code ObjectFormat} and an entry in {@code CatalogFormat}.
 */
@NullMarked
package org.oorel.catalog.store;

import org.jspecify.annotations.NullMarked;

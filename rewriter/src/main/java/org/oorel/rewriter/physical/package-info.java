/**
 * The backend's schema as a function of the catalog, and the DDL from one such schema to the next.
 */
@NullMarked
package org.oorel.rewriter.physical;

import org.jspecify.annotations.NullMarked;

/** A lowered tree to the backend's SQL. */
@NullMarked
package org.oorel.rewriter.print;

import org.jspecify.annotations.NullMarked;

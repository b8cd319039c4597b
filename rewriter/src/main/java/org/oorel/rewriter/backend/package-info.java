/** How the databases that oorel writes to differ. Passes ask what one can do, never which it is. */
@NullMarked
package org.oorel.rewriter.backend;

import org.jspecify.annotations.NullMarked;

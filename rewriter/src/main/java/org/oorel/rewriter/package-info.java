/** Text to plan: a pure function of a statement, a catalog and a backend. */
@NullMarked
package org.oorel.rewriter;

import org.jspecify.annotations.NullMarked;

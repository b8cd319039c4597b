/** A recursive-descent parser for the statements that oorel rewrites. */
@NullMarked
package org.oorel.rewriter.parse;

import org.jspecify.annotations.NullMarked;

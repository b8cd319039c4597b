/** The scalar types, operators and functions of each source dialect. */
@NullMarked
package org.oorel.rewriter.dialect;

import org.jspecify.annotations.NullMarked;

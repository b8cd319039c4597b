/** Statements as they were written. Every {@code at} is a character offset in the statement. */
@NullMarked
package org.oorel.rewriter.syntax;

import org.jspecify.annotations.NullMarked;

/** Bound statements to plans, and routines to programs: inlining, staging and triggers. */
@NullMarked
package org.oorel.rewriter.program;

import org.jspecify.annotations.NullMarked;

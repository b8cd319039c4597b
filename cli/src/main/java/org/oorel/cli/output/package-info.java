/** Prints results and diagnostics. */
@NullMarked
package org.oorel.cli.output;

import org.jspecify.annotations.NullMarked;

/** The {@code oorel} command, which runs SQL scripts through JDBC. */
@NullMarked
package org.oorel.cli;

import org.jspecify.annotations.NullMarked;

/** The driver's public API. Everything under {@code org.oorel.driver} is internal. */
@NullMarked
package org.oorel.jdbc;

import org.jspecify.annotations.NullMarked;

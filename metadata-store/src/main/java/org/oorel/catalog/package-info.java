/** The catalog as immutable values. One counter numbers everything in it, and no id is reused. */
@NullMarked
package org.oorel.catalog;

import org.jspecify.annotations.NullMarked;

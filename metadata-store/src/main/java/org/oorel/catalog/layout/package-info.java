/** Which backend columns a hierarchy needs. */
@NullMarked
package org.oorel.catalog.layout;

import org.jspecify.annotations.NullMarked;

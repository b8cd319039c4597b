/** DDL: checks a definition, and works out the catalog that follows from it. */
@NullMarked
package org.oorel.rewriter.define;

import org.jspecify.annotations.NullMarked;

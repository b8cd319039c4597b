/** Small passes, each of which removes one construct that the backend lacks. */
@NullMarked
package org.oorel.rewriter.lower;

import org.jspecify.annotations.NullMarked;

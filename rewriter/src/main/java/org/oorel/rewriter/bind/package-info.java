/** Syntax to the bound tree: resolves names, checks types, and applies the rules of dialects. */
@NullMarked
package org.oorel.rewriter.bind;

import org.jspecify.annotations.NullMarked;

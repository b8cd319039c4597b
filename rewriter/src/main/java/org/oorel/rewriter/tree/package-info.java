/** The bound tree: names are resolved, every node has a type, and no dialect shows any more. */
@NullMarked
package org.oorel.rewriter.tree;

import org.jspecify.annotations.NullMarked;

/** Text to tokens. */
@NullMarked
package org.oorel.rewriter.lex;

import org.jspecify.annotations.NullMarked;

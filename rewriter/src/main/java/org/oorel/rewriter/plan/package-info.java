/** What the rewriter hands to the driver. Plans are immutable and may be shared between threads. */
@NullMarked
package org.oorel.rewriter.plan;

import org.jspecify.annotations.NullMarked;

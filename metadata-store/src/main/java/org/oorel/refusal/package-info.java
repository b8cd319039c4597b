/** How every module says no: a SQLSTATE, a reason and, where known, a place in the statement. */
@NullMarked
package org.oorel.refusal;

import org.jspecify.annotations.NullMarked;

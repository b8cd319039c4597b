/** The interpreter for routines, and the staging of its results for the backend's statements. */
@NullMarked
package org.oorel.driver.routine;

import org.jspecify.annotations.NullMarked;

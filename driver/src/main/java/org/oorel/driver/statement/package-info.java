/** Statements, which have their SQL planned and run the plan on a statement of the backend. */
@NullMarked
package org.oorel.driver.statement;

import org.jspecify.annotations.NullMarked;

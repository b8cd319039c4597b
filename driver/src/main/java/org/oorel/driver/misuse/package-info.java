/** Mistakes in the use of JDBC, as opposed to mistakes in SQL. */
@NullMarked
package org.oorel.driver.misuse;

import org.jspecify.annotations.NullMarked;

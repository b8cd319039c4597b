/** Objects and references as Java values, and their way out of columns and into parameters. */
@NullMarked
package org.oorel.driver.value;

import org.jspecify.annotations.NullMarked;

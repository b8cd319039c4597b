/** Result sets that show the user's columns rather than the backend's. */
@NullMarked
package org.oorel.driver.result;

import org.jspecify.annotations.NullMarked;

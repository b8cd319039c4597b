/** Refusals and backend errors as {@code SQLException}s that speak of the user's own objects. */
@NullMarked
package org.oorel.driver.error;

import org.jspecify.annotations.NullMarked;

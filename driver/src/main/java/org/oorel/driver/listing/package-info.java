/** Results that are held in memory, and what all read-only result sets share. */
@NullMarked
package org.oorel.driver.listing;

import org.jspecify.annotations.NullMarked;

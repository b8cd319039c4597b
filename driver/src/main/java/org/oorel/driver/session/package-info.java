/** What one connection knows: the catalog it sees, its plans, and the state of its transaction. */
@NullMarked
package org.oorel.driver.session;

import org.jspecify.annotations.NullMarked;

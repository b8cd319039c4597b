/** The way from a {@code jdbc:oorel:} URL to a connection. */
@NullMarked
package org.oorel.driver.connection;

import org.jspecify.annotations.NullMarked;

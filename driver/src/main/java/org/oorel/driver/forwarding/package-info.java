/** Plain delegation to the backend's JDBC objects, so that wrappers spell out only what differs. */
@NullMarked
package org.oorel.driver.forwarding;

import org.jspecify.annotations.NullMarked;

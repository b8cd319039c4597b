/** {@code DatabaseMetaData} that shows the schema as it was declared, not as it is stored. */
@NullMarked
package org.oorel.driver.metadata;

import org.jspecify.annotations.NullMarked;

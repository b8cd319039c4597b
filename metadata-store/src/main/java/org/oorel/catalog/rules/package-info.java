/** The rules of inheritance. Each check throws a {@code Refusal} without a position. */
@NullMarked
package org.oorel.catalog.rules;

import org.jspecify.annotations.NullMarked;

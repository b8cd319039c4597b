package org.oorel.rewriter.plan;

import org.oorel.catalog.AttributePath;
import org.oorel.catalog.DataType;

/**
 * A variable, or an attribute inside one. A value that is stored here is first fitted to {@code
 * type}: an exact number is rounded to its scale, CHAR is padded, and what is too large or too long
 * is {@link Condition#VALUE_ERROR}. A null object on the path is {@link
 * Condition#ACCESS_INTO_NULL}.
 */
public record Place(int slot, AttributePath path, DataType type) {}

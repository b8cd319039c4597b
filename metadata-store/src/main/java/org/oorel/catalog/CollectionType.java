package org.oorel.catalog;

/** A nested table or VARRAY of the collection type {@code typeId}. See {@link CollectionFormat}. */
public record CollectionType(int typeId) implements DataType {}

package org.oorel.catalog;

/** A reference to a row of the structured type {@code typeId}. See {@link ObjectIdentity}. */
public record ReferenceType(int typeId) implements DataType {}

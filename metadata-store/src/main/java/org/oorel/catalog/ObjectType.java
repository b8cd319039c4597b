package org.oorel.catalog;

/** A value of the structured type {@code typeId} or of one of its subtypes. */
public record ObjectType(int typeId) implements DataType {}

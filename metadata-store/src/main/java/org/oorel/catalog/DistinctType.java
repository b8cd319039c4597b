package org.oorel.catalog;

/** A value of the distinct type {@code typeId}, stored as its source type. */
public record DistinctType(int typeId, ScalarType source) implements DataType {}

package org.oorel.catalog;

/** The declared type of an attribute, a column or an expression. */
public sealed interface DataType
    permits ScalarType,
        ObjectType,
        DistinctType,
        ReferenceType,
        CollectionType,
        LocalCollectionType {}

package org.oorel.catalog;

/**
 * A collection type that a program declares for itself. Its values never reach the backend.
 *
 * @param id tells it from other such types
 * @param limit as in {@link Behavior.Collection}
 * @param associative whether it is INDEX BY an integer: never null, and set at any index
 */
public record LocalCollectionType(
    int id, Name name, DataType element, int limit, boolean associative) implements DataType {}

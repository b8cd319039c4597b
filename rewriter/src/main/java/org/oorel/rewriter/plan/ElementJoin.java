package org.oorel.rewriter.plan;

/**
 * A quicker way to run a query that selects one stored collection: join its elements, and group the
 * rows in the driver. It serves as long as the rows are few enough to hold.
 *
 * @param command gives the query's own columns, with the collection's number in its place, and then
 *     an element. The rows of one collection are meant to follow each other, in any order.
 * @param numberColumn the backend's position of that number, which is NULL for a null collection
 * @param placeColumn that of a number which orders the elements, and is NULL in the one row of a
 *     collection that has none
 */
public record ElementJoin(
    Command command, int numberColumn, int placeColumn, ResultColumn element, int mostRows) {
  public ElementJoin with(Command other) {
    return new ElementJoin(other, numberColumn, placeColumn, element, mostRows);
  }
}

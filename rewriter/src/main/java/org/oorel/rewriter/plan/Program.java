package org.oorel.rewriter.plan;

import java.util.List;

/**
 * A routine, block or trigger that is ready to be interpreted. Its parameters are in the first
 * slots; all other slots start as null.
 *
 * @param name for messages
 * @param readsOnlyInQueries whether changing rows is {@link Condition#WRITE_IN_QUERY} while a query
 *     that called it is running
 * @param schema the schema in which its dynamic SQL looks first
 */
public record Program(
    String name, int slots, List<Step> body, boolean readsOnlyInQueries, String schema) {}

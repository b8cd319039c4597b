package org.oorel.rewriter.plan;

import java.util.List;

/**
 * A statement inside a program.
 *
 * @param plan a {@link Plan.Read}, {@link Plan.Write}, {@link Plan.Staged} or {@link Plan.Run}
 * @param arguments the value of each of its parameters
 */
public record Sql(Plan plan, List<Code> arguments) {}

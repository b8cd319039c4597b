package org.oorel.rewriter.bind;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Name;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.plan.ResultColumn;
import org.oorel.rewriter.tree.Query;

/** A query, with the names of its columns. */
public record BoundQuery(Query query, List<Output> outputs) {
  /**
   * One column.
   *
   * @param named false if the name is merely the text of the expression
   */
  public record Output(Name name, boolean named, ResultColumn.@Nullable Origin origin) {}

  /** A query whose columns are read by position alone. */
  public static BoundQuery unnamed(Query query) {
    return new BoundQuery(
        query,
        Collections.nCopies(query.types().size(), new Output(Name.exactly("value"), false, null)));
  }

  BoundQuery with(Query changed) {
    return new BoundQuery(changed, outputs);
  }

  /** This query with new names for its first columns. */
  public BoundQuery renamed(List<Name> names, int at) {
    if (names.size() > outputs.size()) {
      throw Problem.WRONG_ARGUMENT_COUNT.at(
          at, "%s names are given for %s columns.", names.size(), outputs.size());
    }
    return new BoundQuery(
        query,
        IntStream.range(0, outputs.size())
            .mapToObj(
                i ->
                    i < names.size()
                        ? new Output(names.get(i), true, outputs.get(i).origin())
                        : outputs.get(i))
            .toList());
  }
}

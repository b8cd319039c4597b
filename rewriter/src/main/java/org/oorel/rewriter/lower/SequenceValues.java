package org.oorel.rewriter.lower;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.oorel.refusal.Problem;
import org.oorel.refusal.Refusal;
import org.oorel.rewriter.backend.Backend;
import org.oorel.rewriter.backend.Capability;
import org.oorel.rewriter.tree.Builtin;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Markers;
import org.oorel.rewriter.tree.Query;
import org.oorel.rewriter.tree.Trees;

/**
 * Makes a sequence advance once for each row, however often the row names it: {@code s.NEXTVAL,
 * s.NEXTVAL} becomes {@code s.NEXTVAL, s.CURRVAL} where the backend would advance it twice.
 */
final class SequenceValues {
  private SequenceValues() {}

  static Query lower(Query query, Backend backend) {
    boolean oncePerRow = backend.has(Capability.ONE_SEQUENCE_VALUE_PER_ROW);
    return Trees.rewriteQueries(
        query,
        part -> {
          if (part instanceof Query.Select select) {
            return select.withItems(lower(select.items(), oncePerRow));
          }
          if (!(part instanceof Query.Values values)
              || values.rows().stream().allMatch(row -> repeated(row).isEmpty())) {
            return part;
          }
          List<List<Expr>> rows =
              values.rows().stream().map(row -> lower(row, oncePerRow)).toList();
          if (oncePerRow) {
            return new Query.Values(rows, values.types());
          }
          if (rows.size() > 1 || rows.get(0).contains(Markers.DEFAULT)) {
            throw unsupported();
          }
          // A select list is evaluated from left to right; VALUES, in the order of the table's
          // columns.
          return Query.Select.of(rows.get(0), List.of(), Expr.Literal.TRUE);
        });
  }

  static void checkUpdate(Query.Select rows, Backend backend) {
    if (!backend.has(Capability.ONE_SEQUENCE_VALUE_PER_ROW) && !repeated(rows.items()).isEmpty()) {
      throw unsupported();
    }
  }

  private static List<Expr> lower(List<Expr> row, boolean oncePerRow) {
    Set<Expr> repeated = repeated(row);
    Set<Expr> advanced = new HashSet<>();
    return repeated.isEmpty()
        ? row
        : row.stream()
            .map(
                value ->
                    rewrite(
                        value,
                        false,
                        (call, conditional) -> {
                          Expr sequence = call.arguments().get(0);
                          if (!repeated.contains(sequence)) {
                            return call;
                          }
                          boolean first = advanced.add(sequence);
                          if (first && conditional && !oncePerRow) {
                            throw unsupported();
                          }
                          return new Expr.Call(
                              first || oncePerRow ? Builtin.NEXT_VALUE : Builtin.CURRENT_VALUE,
                              call.arguments(),
                              call.type());
                        }))
            .toList();
  }

  /** The sequences that a row advances and also names a second time. */
  private static Set<Expr> repeated(List<Expr> row) {
    List<Expr.Call> calls = new ArrayList<>();
    row.forEach(
        value ->
            rewrite(
                value,
                false,
                (call, conditional) -> {
                  calls.add(call);
                  return call;
                }));
    return calls.stream()
        .filter(
            call ->
                call.function() == Builtin.NEXT_VALUE
                    && calls.stream()
                            .filter(other -> other.arguments().equals(call.arguments()))
                            .count()
                        > 1)
        .map(call -> call.arguments().get(0))
        .collect(Collectors.toSet());
  }

  private static Expr rewrite(
      Expr expr, boolean conditional, BiFunction<Expr.Call, Boolean, Expr> change) {
    if (expr instanceof Expr.Call call
        && (call.function() == Builtin.NEXT_VALUE || call.function() == Builtin.CURRENT_VALUE)) {
      return change.apply(call, conditional);
    }
    return expr.map(operand -> rewrite(operand, conditional || expr instanceof Expr.Case, change));
  }

  private static Refusal unsupported() {
    return Problem.NOT_SUPPORTED.because(
        "On this backend a row can name a sequence twice only in a select list or a single row of VALUES, and first outside CASE.");
  }
}

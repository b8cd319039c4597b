package org.oorel.rewriter.bind;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.oorel.refusal.Problem;
import org.oorel.refusal.Refusal;
import org.oorel.rewriter.syntax.Node;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Query;

/** Binds ORDER BY, where a number or a bare name means a column of the result. */
final class SortKeys {
  private SortKeys() {}

  static List<Query.SortKey> bind(
      List<Node.Sort> order,
      List<BoundQuery.Output> outputs,
      List<Expr> items,
      ExpressionBinder expressions) {
    List<Query.SortKey> keys = new ArrayList<>();
    for (Node.Sort sort : order) {
      OptionalInt output = outputIndex(sort.key(), outputs, items);
      Expr key = output.isPresent() ? items.get(output.getAsInt()) : expressions.bind(sort.key());
      try {
        new Comparisons(expressions.context()).requireOrder(key.type());
      } catch (Refusal refusal) {
        throw refusal.at(sort.at());
      }
      int index = output.orElse(items.indexOf(key));
      keys.add(new Query.SortKey(index < 0 ? key : null, index, expressions.direction(sort)));
    }
    return keys;
  }

  /** The column of the result that a key means. Given {@code items}, ambiguity is refused. */
  static OptionalInt outputIndex(
      Node key, List<BoundQuery.Output> outputs, @Nullable List<Expr> items) {
    if (key instanceof Node.Constant constant
        && constant.value() instanceof BigDecimal number
        && number.scale() == 0) {
      if (number.signum() <= 0 || number.compareTo(BigDecimal.valueOf(outputs.size())) > 0) {
        throw Problem.UNKNOWN_COLUMN.at(
            key.at(), "There is no column %s: the query has %s.", number, outputs.size());
      }
      return OptionalInt.of(number.intValue() - 1);
    }
    if (!(key instanceof Node.Access access)
        || access.subject() != null
        || access.arguments() != null) {
      return OptionalInt.empty();
    }
    int[] matches =
        IntStream.range(0, outputs.size())
            .filter(i -> outputs.get(i).named() && outputs.get(i).name().matches(access.name()))
            .toArray();
    if (items != null && Arrays.stream(matches).mapToObj(items::get).distinct().count() > 1) {
      throw Problem.AMBIGUOUS_NAME.at(
          key.at(), "%s could mean %s columns of the result.", access.name(), matches.length);
    }
    return Arrays.stream(matches).findFirst();
  }
}

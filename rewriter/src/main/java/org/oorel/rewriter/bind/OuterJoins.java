package org.oorel.rewriter.bind;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.oorel.refusal.Problem;
import org.oorel.refusal.Refusal;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Exprs;
import org.oorel.rewriter.tree.Query;
import org.oorel.rewriter.tree.Relation;
import org.oorel.rewriter.tree.Trees;

/** {@code FROM a, b WHERE a.x = b.x (+)} becomes {@code FROM a LEFT JOIN b ON a.x = b.x}. */
final class OuterJoins {
  private static final List<String> MARK = List.of("", " (+)");

  private OuterJoins() {}

  static Expr mark(Expr column) {
    return new Expr.Operation(MARK, List.of(column), column.type(), Expr.Nature.FRAGMENT);
  }

  static Query.Select convert(Query.Select select) {
    Query.Select converted = isMarked(select.where()) ? join(select) : select;
    if (Trees.expressions(converted).stream().anyMatch(OuterJoins::isMarked)) {
      throw misplaced();
    }
    return converted;
  }

  static boolean isMarked(Expr expr) {
    return Trees.anyAtThisLevel(expr, OuterJoins::isMark);
  }

  static Refusal misplaced() {
    return Problem.SYNTAX.because(
        "(+) can stand only after a column in the WHERE clause of a query without JOIN.");
  }

  private static Query.Select join(Query.Select select) {
    if (select.from().stream().anyMatch(Relation.Join.class::isInstance)) {
      throw misplaced();
    }
    Map<Relation, List<Expr>> optional = new LinkedHashMap<>();
    List<Expr> filters = new ArrayList<>();
    for (Expr condition : Exprs.conjuncts(select.where())) {
      List<Relation> marked =
          select.from().stream()
              .filter(
                  table ->
                      Trees.anyAtThisLevel(
                          condition, node -> isMark(node) && Trees.reads(node, table.range())))
              .toList();
      if (marked.size() > 1) {
        throw Problem.SYNTAX.because("One condition can mark only one table with (+).");
      }
      (marked.isEmpty()
              ? filters
              : optional.computeIfAbsent(marked.get(0), table -> new ArrayList<>()))
          .add(unmarked(condition));
    }
    // As in Oracle, (+) means nothing on a table that no marked condition joins to another.
    for (Relation table : List.copyOf(optional.keySet())) {
      List<Relation> others = select.from().stream().filter(other -> !other.equals(table)).toList();
      if (!readsAny(optional.getOrDefault(table, List.of()), others)) {
        filters.addAll(Objects.requireNonNull(optional.remove(table)));
      }
    }
    Relation joined =
        select.from().stream()
            .filter(table -> !optional.containsKey(table))
            .reduce(
                (left, right) ->
                    new Relation.Join(Relation.Kind.INNER, left, right, Expr.Literal.TRUE))
            .orElseThrow(OuterJoins::circular);
    while (!optional.isEmpty()) {
      Relation next =
          optional.entrySet().stream()
              .filter(
                  entry ->
                      !readsAny(
                          entry.getValue(),
                          optional.keySet().stream()
                              .filter(other -> !other.equals(entry.getKey()))
                              .toList()))
              .map(Map.Entry::getKey)
              .findFirst()
              .orElseThrow(OuterJoins::circular);
      joined =
          new Relation.Join(
              Relation.Kind.LEFT,
              joined,
              next,
              Exprs.and(Objects.requireNonNull(optional.remove(next))));
    }
    return select.withSource(List.of(joined), Exprs.and(filters));
  }

  private static boolean readsAny(List<Expr> conditions, List<Relation> tables) {
    return conditions.stream()
        .anyMatch(
            condition -> tables.stream().anyMatch(table -> Trees.reads(condition, table.range())));
  }

  private static Refusal circular() {
    return Problem.SYNTAX.because("These tables are outer-joined to each other.");
  }

  private static boolean isMark(Expr node) {
    return node instanceof Expr.Operation operation && operation.pieces().equals(MARK);
  }

  private static Expr unmarked(Expr expr) {
    return isMark(expr) ? expr.operands().get(0) : expr.map(OuterJoins::unmarked);
  }
}

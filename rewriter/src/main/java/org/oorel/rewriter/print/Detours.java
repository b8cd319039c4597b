package org.oorel.rewriter.print;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.DataType;
import org.oorel.catalog.ScalarType;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.backend.Backend;
import org.oorel.rewriter.backend.Capability;
import org.oorel.rewriter.backend.Gap;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Exprs;
import org.oorel.rewriter.tree.Markers;
import org.oorel.rewriter.tree.Queries;
import org.oorel.rewriter.tree.Query;
import org.oorel.rewriter.tree.Relation;
import org.oorel.rewriter.tree.Trees;
import org.oorel.rewriter.tree.Write;

/** Reshapes a query that is about to be printed, so that it needs nothing in the backend's gaps. */
record Detours(Backend backend) {
  private static final String NULLS = " NULLS ";
  private static final Expr ONE = Expr.Literal.of(1);

  /** Its own clauses only: the queries within it have their turn when they are printed. */
  Query around(Query query) {
    return aroundGaps(
        backend.has(Capability.MISSORTS_BY_ADDRESS) && query instanceof Query.Select select
            ? select.withTail(
                select
                    .tail()
                    .withOrder(
                        select.tail().order().stream().map(key -> disguised(key, select)).toList()))
            : query);
  }

  /** An address goes into a sum, so that the backend sorts by it as by any other number. */
  private Query.SortKey disguised(Query.SortKey key, Query.Select select) {
    Expr value = key.expr() == null ? select.items().get(key.index()) : key.expr();
    return backend.isLocator(value) && !select.distinct()
        ? new Query.SortKey(
            Exprs.operator(value, "+", Expr.Literal.of(0), value.type()), -1, key.direction())
        : key;
  }

  private Query aroundGaps(Query query) {
    if (backend.gaps().isEmpty() || query instanceof Query.With || query instanceof Query.Values) {
      return query;
    }
    Query shaped =
        backend.lacks(Gap.WINDOWS) && query instanceof Query.Select plain
            ? Windows.replaced(plain)
            : query;
    if (backend.lacks(Gap.DECIMALS_AND_DATES) && shaped instanceof Query.SetOperation set) {
      shaped =
          new Query.SetOperation(
              set.operator(),
              withTypes(set.left(), set.types()),
              withTypes(set.right(), set.types()),
              set.types(),
              set.tail());
    }
    Query.Tail tail = Queries.tailOf(shaped);
    if (backend.lacks(Gap.NULL_ORDERING)
        && tail.order().stream().anyMatch(key -> key.direction().contains(NULLS))) {
      Query.Select select =
          shaped instanceof Query.Select own
              ? own
              : Queries.wrap(Queries.withTail(shaped, Query.Tail.NONE));
      tail =
          tail.withOrder(
              tail.order().stream().flatMap(key -> withNullsPlaced(key, select).stream()).toList());
      shaped = select;
    }
    if (backend.lacks(Gap.COMPUTED_LIMITS)) {
      tail = tail.withRange(bare(tail.offset()), bare(tail.limit()));
      if (isComputed(tail.offset()) || isComputed(tail.limit())) {
        return counted(shaped, tail);
      }
    }
    if (backend.lacks(Gap.ZERO_LIMIT)
        && tail.limit() instanceof Expr.Literal limit
        && limit.value() instanceof BigDecimal count
        && count.signum() == 0) {
      Query.Select all = Queries.wrap(Queries.withTail(shaped, Query.Tail.NONE));
      return all.withSource(all.from(), Exprs.compare(ONE, "<>", ONE));
    }
    if (backend.lacks(Gap.ROW_LOCKS)) {
      tail = new Query.Tail(tail.order(), tail.offset(), tail.limit(), tail.withTies(), "");
    }
    shaped = Queries.withTail(shaped, tail);
    return shaped instanceof Query.Select select ? withAggregateShown(select) : shaped;
  }

  /** The query of a derived or common table. */
  Query table(Query query) {
    Query.Tail tail = Queries.tailOf(query);
    boolean ignored =
        backend.lacks(Gap.ORDERED_TABLES)
            && tail.limit() == null
            && (tail.offset() != null || !tail.order().isEmpty());
    return ignored
        ? Queries.withTail(query, tail.withRange(tail.offset(), Expr.Literal.of(Long.MAX_VALUE)))
        : query;
  }

  /** The query of a common table that reads itself. */
  Query recursive(Query query) {
    if (!backend.lacks(Gap.WIDENING_RECURSION) || !(query instanceof Query.SetOperation set)) {
      return query;
    }
    Query start =
        set.left() instanceof Query.SetOperation
            ? recursive(set.left())
            : Queries.project(
                set.left(),
                row ->
                    IntStream.range(0, row.size())
                        .mapToObj(
                            i ->
                                backend
                                    .spellings()
                                    .startOfRecursion(
                                        row.get(i), ScalarType.storing(set.types().get(i))))
                        .toList());
    return new Query.SetOperation(set.operator(), start, set.right(), set.types(), set.tail());
  }

  /** As text, a date differs from its midnight. */
  private static Query withTypes(Query operand, List<DataType> types) {
    UnaryOperator<List<Expr>> widen =
        row ->
            IntStream.range(0, row.size())
                .mapToObj(i -> Exprs.widenedDate(row.get(i), types.get(i)))
                .toList();
    List<Expr> columns = Queries.columns("", operand.types());
    return widen.apply(columns).equals(columns) ? operand : Queries.project(operand, widen);
  }

  /** The subquery of IN, ANY, ALL or EXISTS. */
  Query list(Query query) {
    Query.Tail tail = Queries.tailOf(query);
    if (!backend.lacks(Gap.LIMIT_IN_LIST) || !tail.cutsRows()) {
      return query;
    }
    // A derived table could not see the outer query, and OFFSET 0 changes no row.
    boolean fence =
        tail.limit() == null
            && Expr.Literal.of(0).equals(tail.offset())
            && !Trees.freeRanges(query).isEmpty();
    return fence ? Queries.withTail(query, tail.withRange(null, null)) : Queries.wrap(query);
  }

  /** VALUES as a query whose first SELECT can name the columns. */
  Query named(Query.Values values) {
    List<List<Expr>> rows = values.rows();
    if (rows.size() == 1) {
      return Query.Select.of(rows.get(0), List.of(), Expr.Literal.TRUE);
    }
    return new Query.SetOperation(
        "UNION ALL",
        named(new Query.Values(rows.subList(0, 1), values.types())),
        new Query.Values(rows.subList(1, rows.size()), values.types()),
        values.types(),
        Query.Tail.NONE);
  }

  /** Where a statement would see its own changes, the new values are all worked out first. */
  Write.Update isolated(Write.Update update) {
    Query.Select rows = update.rows();
    Relation.Stored table = (Relation.Stored) update.table();
    Predicate<Query> readsTable =
        query ->
            query instanceof Query.Select select
                && select.from().stream()
                    .flatMap(relation -> relation.leaves().stream())
                    .anyMatch(
                        leaf ->
                            leaf instanceof Relation.Stored other
                                && other.sqlName().equals(table.sqlName()));
    if (!backend.lacks(Gap.STABLE_READS)
        || !Trees.anyQuery(rows.withSource(List.of(), rows.where()), readsTable)) {
      return update;
    }
    Expr address = backend.locatorOf(table.range());
    List<Expr> items = new ArrayList<>(rows.items());
    items.replaceAll(item -> item.equals(Markers.DEFAULT) ? ONE : item);
    items.add(address);
    List<Expr> columns = Queries.columns("#new", rows.withItems(items).types());
    return new Write.Update(
        update.targets(),
        Query.Select.of(
            IntStream.range(0, rows.items().size())
                .mapToObj(
                    i ->
                        rows.items().get(i).equals(Markers.DEFAULT)
                            ? Markers.DEFAULT
                            : columns.get(i))
                .toList(),
            List.of(table, new Relation.Derived("#new", rows.withItems(items), false)),
            Exprs.compare(address, "=", columns.get(items.size() - 1))));
  }

  void require(Gap feature, String words) {
    if (backend.lacks(feature)) {
      throw Problem.NOT_SUPPORTED.because(
          "This statement needs %s, which %s does not have.", words, backend.name());
    }
  }

  private static List<Query.SortKey> withNullsPlaced(Query.SortKey key, Query.Select select) {
    int at = key.direction().indexOf(NULLS);
    if (at < 0) {
      return List.of(key);
    }
    Query.SortKey bare =
        new Query.SortKey(key.expr(), key.index(), key.direction().substring(0, at));
    boolean first = key.direction().endsWith("FIRST");
    if (first != key.direction().contains("DESC")) {
      return List.of(bare);
    }
    Expr value = key.expr() == null ? select.items().get(key.index()) : key.expr();
    return Trees.isRepeatable(value)
        ? List.of(new Query.SortKey(Exprs.isNull(value), -1, first ? " DESC" : ""), bare)
        : List.of(bare);
  }

  private static @Nullable Expr bare(@Nullable Expr count) {
    if (count instanceof Expr.Cast || count instanceof Expr.Retyped) {
      Expr operand = bare(count.operands().get(0));
      return isComputed(operand) ? count : operand;
    }
    return count;
  }

  private static boolean isComputed(@Nullable Expr count) {
    return count != null && !(count instanceof Expr.Literal) && !(count instanceof Expr.Parameter);
  }

  /** Numbers the rows, and keeps those in the range. */
  private Query counted(Query query, Query.Tail tail) {
    if (tail.withTies() || !tail.locking().isEmpty() || !Trees.freeRanges(query).isEmpty()) {
      require(Gap.COMPUTED_LIMITS, "a number of rows that is computed");
    }
    int width = query.types().size();
    Query.Select all =
        Queries.wrap(Queries.fenced(Queries.withTail(query, tail.withRange(null, null))));
    Query.Select numbered =
        Queries.wrap(
            all.withItems(
                Stream.concat(all.items().stream(), Stream.of(Windows.AS_THEY_COME)).toList()));
    Expr number = numbered.items().get(width);
    Expr skipped = Objects.requireNonNullElse(tail.offset(), Expr.Literal.of(0));
    Expr rank =
        Exprs.template(
            "{} - COALESCE({}, 0)", ScalarType.BIGINT, Expr.Nature.OPERATOR, number, skipped);
    Expr limit = tail.limit();
    Expr kept =
        Exprs.and(
            List.of(
                Exprs.compare(rank, ">=", ONE),
                limit == null
                    ? Expr.Literal.TRUE
                    : Exprs.or(List.of(Exprs.isNull(limit), Exprs.compare(rank, "<=", limit)))));
    return numbered
        .withItems(numbered.items().subList(0, width))
        .withSource(numbered.from(), kept)
        .withTail(Query.Tail.NONE.withOrder(List.of(new Query.SortKey(number, -1, ""))));
  }

  /** An aggregate in the select list makes one group of all rows, as HAVING alone should. */
  private Query withAggregateShown(Query.Select select) {
    if (!backend.lacks(Gap.BARE_HAVING)
        || !select.groupBy().isEmpty()
        || select.having().equals(Expr.Literal.TRUE)
        || select.items().stream().anyMatch(Queries::isAggregated)) {
      return select;
    }
    List<Expr> items = new ArrayList<>(select.items());
    items.set(
        0,
        Exprs.when(
            Exprs.isNotNull(Exprs.template("COUNT(*)", ScalarType.BIGINT, Expr.Nature.AGGREGATE)),
            items.get(0)));
    return select.withItems(items);
  }
}

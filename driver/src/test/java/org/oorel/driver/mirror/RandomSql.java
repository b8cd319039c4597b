package org.oorel.driver.mirror;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.oorel.driver.mirror.Hierarchy.Extent;
import org.oorel.driver.testing.Product;

/**
 * Random statements, in which {@code {n}} stands for the hierarchy's nth extent. No expression can
 * fail on a row of the extent that it reads, and many fail on every other row.
 */
final class RandomSql {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\d+)}");

  private final Dice dice;
  private final List<Extent> extents;
  private final boolean postgresql;
  private int names;

  RandomSql(Dice dice, Hierarchy hierarchy, Product product) {
    this.dice = dice;
    this.extents = hierarchy.extents();
    this.postgresql = product == Product.POSTGRESQL;
  }

  /** An entry of a FROM clause, with the columns {@code id}, {@code k}, {@code v} and these. */
  private record Source(String sql, String alias, String divisor, String digits, String own) {
    String column(String name) {
      return alias + "." + name;
    }
  }

  /** An UPDATE or DELETE of one extent. */
  record Change(Extent target, String sql) {}

  String spell(String statement, Function<Extent, String> naming) {
    return PLACEHOLDER
        .matcher(statement)
        .replaceAll(match -> naming.apply(extents.get(Integer.parseInt(match.group(1)))));
  }

  String query() {
    return switch (dice.between(0, 7)) {
      case 0 -> grouped();
      case 1 -> windowed();
      case 2 -> pairs() + dice.pick(" UNION ", " UNION ALL ", " EXCEPT ", " INTERSECT ") + pairs();
      case 3 -> with();
      default -> pairs();
    };
  }

  Change change() {
    Extent target = dice.pick(extents);
    Source table = table(target);
    String where = " WHERE " + condition(List.of(table), 0);
    if (dice.oneIn(3)) {
      Source other = table(dice.pick(extents));
      where +=
          " AND %s IN (SELECT %s FROM %s)".formatted(table.column("k"), risky(other), other.sql());
    }
    return new Change(
        target,
        dice.oneIn(4)
            ? "DELETE FROM " + table.sql() + where
            : "UPDATE %s SET v = %s, %s = %s%s"
                .formatted(table.sql(), value(table), table.own(), value(table), where));
  }

  private String pairs() {
    List<Source> sources = new ArrayList<>();
    String from = from(sources);
    return "SELECT %s%s AS a, %s AS b FROM %s WHERE %s"
        .formatted(
            dice.oneIn(5) ? "DISTINCT " : "",
            value(dice.pick(sources)),
            dice.oneIn(5) ? scalarSubquery(sources) : value(dice.pick(sources)),
            from,
            condition(sources, 2));
  }

  private String grouped() {
    List<Source> sources = new ArrayList<>();
    String from = from(sources);
    Source source = dice.pick(sources);
    String key = source.column(source.divisor());
    String having =
        dice.pick(
            "12 / " + key + " > 3", "SUM(" + risky(source) + ") > 4", "COUNT(*) > 1", key + " < 4");
    return "SELECT %s AS g, COUNT(*), MAX(%s) FROM %s GROUP BY %s HAVING %s"
        .formatted(key, value(dice.pick(sources)), from, dice.pick("g", key), having);
  }

  private String windowed() {
    List<Source> sources = new ArrayList<>();
    String from = from(sources);
    Source source = dice.pick(sources);
    return "SELECT %s, %s OVER (PARTITION BY %s ORDER BY %s) FROM %s WHERE %s"
        .formatted(
            source.column("id"),
            dice.pick("RANK()", "COUNT(*)", "SUM(" + risky(source) + ")"),
            value(dice.pick(sources)),
            value(source),
            from,
            condition(sources, 1));
  }

  private String with() {
    String name = newName();
    String definition = projection(source(1));
    Source common = renamed(name);
    Source other = dice.oneIn(3) ? renamed(name) : source(0);
    return "WITH %s AS (%s) SELECT %s, %s FROM %s %s %s ON %s WHERE %s"
        .formatted(
            name,
            definition,
            value(common),
            value(other),
            common.sql(),
            dice.pick("JOIN", "LEFT JOIN"),
            other.sql(),
            value(common) + " = " + value(other),
            condition(List.of(common, other), 0));
  }

  /** Adds the clause's entries to {@code sources}. */
  private String from(List<Source> sources) {
    sources.add(source(2));
    StringBuilder from = new StringBuilder(sources.get(0).sql());
    for (int joins = dice.between(0, 2); joins > 0; joins--) {
      Source left = dice.pick(sources);
      Source right = source(1);
      String kind = dice.pick("INNER", "LEFT", "RIGHT", "CROSS", postgresql ? "FULL" : "LEFT");
      if (postgresql && dice.oneIn(8)) {
        kind = dice.pick("INNER", "LEFT");
        right =
            renamed(
                "LATERAL (%s WHERE %s >= %s)"
                    .formatted(projection(right), risky(right), value(left)));
      }
      sources.add(right);
      from.append(' ').append(kind).append(" JOIN ").append(right.sql());
      if (!kind.equals("CROSS")) {
        from.append(" ON ").append(value(left)).append(" = ").append(value(right));
        from.append(dice.oneIn(3) ? " AND " + condition(sources, 0) : "");
      }
    }
    return from.toString();
  }

  private Source source(int depth) {
    if (depth == 0 || !dice.oneIn(3)) {
      return table(dice.pick(extents));
    }
    Source inner = source(depth - 1);
    String rest =
        switch (dice.between(0, 3)) {
          case 0 -> " WHERE " + condition(List.of(inner), 0);
          case 1 -> dice.pick(" UNION ALL ", " UNION ") + projection(source(0));
          case 2 -> "";
          default -> " WHERE " + inner.column("id") + " > 2";
        };
    return renamed("(" + projection(inner) + rest + ")");
  }

  private Source table(Extent extent) {
    String alias = newName();
    return new Source(
        "{" + extents.indexOf(extent) + "} " + alias,
        alias,
        extent.divisor(),
        extent.digits(),
        "own" + extent.table());
  }

  /** The query that {@link #renamed} selects from. */
  private String projection(Source source) {
    return "SELECT %s, %s, %s AS v, %s AS d, %s AS s, %s AS own FROM %s"
        .formatted(
            source.column("id"),
            source.column("k"),
            value(source),
            source.column(source.divisor()),
            source.column(source.digits()),
            source.column(source.own()),
            source.sql());
  }

  private Source renamed(String relation) {
    String alias = newName();
    return new Source(relation + " " + alias, alias, "d", "s", "own");
  }

  private String condition(List<Source> sources, int depth) {
    String value = value(dice.pick(sources));
    return switch (dice.between(0, depth == 0 ? 3 : 8)) {
      case 0 -> value + dice.pick(" IS NULL", " IS NOT NULL", " IN (1, 3, 4)", " BETWEEN 2 AND 6");
      case 1 -> value + dice.pick(" <= ", " <> ") + value(dice.pick(sources));
      case 2, 3 -> risky(dice.pick(sources)) + dice.pick(" > ", " <> ") + dice.between(1, 4);
      case 4, 5 ->
          "%s(%s %s %s)"
              .formatted(
                  dice.oneIn(4) ? "NOT " : "",
                  condition(sources, depth - 1),
                  dice.pick("AND", "OR"),
                  condition(sources, depth - 1));
      case 6 -> {
        Source inner = source(1);
        yield "%s %s (SELECT %s FROM %s)"
            .formatted(
                value, dice.pick("IN", "NOT IN", "> ANY", ">= ALL"), value(inner), inner.sql());
      }
      case 7 -> dice.pick("EXISTS ", "NOT EXISTS ") + matchingRows(value);
      default -> value + " <= " + scalarSubquery(sources);
    };
  }

  private String matchingRows(String outerValue) {
    Source inner = source(1);
    return "(SELECT 1 FROM %s WHERE %s = %s)".formatted(inner.sql(), value(inner), outerValue);
  }

  private String scalarSubquery(List<Source> outer) {
    Source inner = source(0);
    return "(SELECT MAX(%s) FROM %s WHERE %s >= %s)"
        .formatted(value(inner), inner.sql(), value(inner), value(dice.pick(outer)));
  }

  private String value(Source source) {
    return dice.oneIn(2) ? risky(source) : source.column(dice.pick("k", "v", source.own()));
  }

  private String risky(Source source) {
    String divisor = source.column(source.divisor());
    return dice.pick(
        "6 / " + divisor,
        "COALESCE(12 / " + divisor + ", 3)",
        "CAST(" + source.column(source.digits()) + " AS INTEGER)");
  }

  private String newName() {
    return "r" + names++;
  }
}

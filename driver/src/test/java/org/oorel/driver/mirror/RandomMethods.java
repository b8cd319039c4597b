package org.oorel.driver.mirror;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Three types in a line, with random PL/SQL methods of the kind that oorel inlines. */
final class RandomMethods {
  static final int METHODS = 6;
  static final int ROWS = 9;

  private static final List<String> TYPES = List.of("top_t", "mid_t", "low_t");
  private static final String VARIABLES =
      "exact NUMBER := p; cents NUMBER(9, 2) := b; whole INTEGER; word VARCHAR2(12) := s; due DATE := d;";

  private enum Kind {
    NUMBER,
    VARCHAR2,
    DATE
  }

  private final Dice dice;

  /** Calls that the body being written may make. None of them leads back to it. */
  private final List<Callee> callees = new ArrayList<>();

  private record Callee(String name, Kind result) {}

  RandomMethods(Dice dice) {
    this.dice = dice;
  }

  /** The types, their bodies, and the table {@code things} with its rows. */
  List<String> definitions() {
    List<String> statements = new ArrayList<>();
    for (int level = 0; level < TYPES.size(); level++) {
      statements.addAll(type(level));
    }
    statements.add("CREATE TABLE things OF top_t");
    IntStream.range(0, ROWS).forEach(id -> statements.add(row(id)));
    return statements;
  }

  private List<String> type(int level) {
    boolean root = level == 0;
    int surelyOverridden = dice.between(0, METHODS - 1);
    List<Integer> methods =
        IntStream.range(0, METHODS)
            .filter(method -> root || method == surelyOverridden || dice.oneIn(3))
            .boxed()
            .toList();
    String start =
        root
            ? "AS OBJECT (id INTEGER, a NUMBER(4), b NUMBER(6, 2), s VARCHAR2(8), d DATE, "
            : "UNDER " + TYPES.get(level - 1) + " (";
    String signatures = methods.stream().map(m -> signature(level, m)).collect(joining(", "));
    String bodies =
        methods.stream().map(m -> signature(level, m) + body(level, m)).collect(joining("\n"));
    return List.of(
        "CREATE TYPE %s %s%s) NOT FINAL".formatted(TYPES.get(level), start, signatures),
        "CREATE TYPE BODY %s AS\n%s\nEND;".formatted(TYPES.get(level), bodies));
  }

  private String row(int id) {
    return "INSERT INTO things VALUES (%s(%s, %s, %s, %s, %s))"
        .formatted(
            TYPES.get(id % TYPES.size()),
            id,
            dice.pick("NULL", "0", "1", "3", "-7", "250"),
            dice.pick("NULL", "0", "0.5", "-2.5", "1.05", "99.99"),
            dice.pick("NULL", "'a'", "'Ab c'", "' x '", "'12345678'"),
            dice.pick(
                "NULL",
                "DATE '2024-02-29'",
                "DATE '2023-01-31'",
                "TIMESTAMP '1999-12-31 23:59:59'"));
  }

  private static Kind resultOf(int method) {
    return Kind.values()[method % Kind.values().length];
  }

  private static String signature(int level, int method) {
    return "%sMEMBER FUNCTION m%s(p NUMBER) RETURN %s"
        .formatted(level == 0 ? "" : "OVERRIDING ", method, resultOf(method));
  }

  private String body(int level, int method) {
    Kind result = resultOf(method);
    callees.clear();
    if (method >= Kind.values().length) {
      int callee = dice.between(0, Kind.values().length - 1);
      callees.add(new Callee("SELF.m" + callee, resultOf(callee)));
    }
    if (level > 0) {
      callees.add(new Callee("(SELF AS %s).m%s".formatted(TYPES.get(level - 1), method), result));
    }
    return " IS %s BEGIN %s %s RETURN %s; END;"
        .formatted(VARIABLES, assignment(), statement(result), value(result, 2));
  }

  private String statement(Kind result) {
    return switch (dice.between(0, 3)) {
      case 0 -> "IF %s THEN RETURN %s; END IF;".formatted(condition(), value(result, 1));
      case 1 ->
          "IF %s THEN %s ELSIF %s THEN %s END IF;"
              .formatted(condition(), assignment(), condition(), assignment());
      case 2 -> "CASE a WHEN 1 THEN %s ELSE %s END CASE;".formatted(assignment(), assignment());
      default -> assignment();
    };
  }

  private String assignment() {
    return switch (dice.between(0, 3)) {
      case 0 -> "word := %s;".formatted(value(Kind.VARCHAR2, 1));
      case 1 -> "due := %s;".formatted(value(Kind.DATE, 1));
      default -> "%s := %s;".formatted(dice.pick("exact", "cents", "whole"), value(Kind.NUMBER, 1));
    };
  }

  private String condition() {
    Kind kind = dice.pick(List.of(Kind.values()));
    return switch (dice.between(0, 3)) {
      case 0 -> leaf(kind) + dice.pick(" IS NULL", " IS NOT NULL");
      case 1 -> "NOT (%s = %s)".formatted(leaf(kind), leaf(kind));
      case 2 -> "a > 0 %s %s <> %s".formatted(dice.pick("AND", "OR"), leaf(kind), leaf(kind));
      default -> leaf(Kind.NUMBER) + dice.pick(" < ", " >= ") + leaf(Kind.NUMBER);
    };
  }

  private String value(Kind kind, int depth) {
    if (depth == 0) {
      return leaf(kind);
    }
    for (Callee callee : callees) {
      if (callee.result() == kind && dice.oneIn(2)) {
        callees.remove(callee);
        return callee.name() + "(" + leaf(Kind.NUMBER) + ")";
      }
    }
    String inner = value(kind, depth - 1);
    if (dice.oneIn(4)) {
      return dice.oneIn(2)
          ? "NVL(%s, %s)".formatted(leaf(kind), inner)
          : "CASE WHEN %s THEN %s ELSE %s END".formatted(condition(), inner, leaf(kind));
    }
    String form =
        switch (kind) {
          case NUMBER ->
              dice.pick(
                  "(@ + #)",
                  "(@ - #)",
                  "(@ * #)",
                  "(@ / #)",
                  "(@ / 3)",
                  "ROUND(@ / 7, 2)",
                  "ROUND(@)",
                  "TRUNC(@, 1)",
                  "MOD(@, 4)",
                  "ABS(@)",
                  "(@ + LENGTH(word))",
                  "(@ + (due - DATE '2024-01-01'))");
          case VARCHAR2 ->
              dice.pick("(@ || #)", "(@ || cents)", "UPPER(@)", "TRIM(@)", "SUBSTR(@, 2, 3)");
          case DATE ->
              dice.pick("(@ + a)", "(@ - b)", "ADD_MONTHS(@, a)", "TRUNC(@)", "LAST_DAY(@)");
        };
    return form.replace("#", leaf(kind)).replace("@", inner);
  }

  private String leaf(Kind kind) {
    return switch (kind) {
      case NUMBER -> dice.pick("a", "b", "p", "exact", "cents", "NVL(whole, 2)", "3", "0.25");
      case VARCHAR2 -> dice.pick("s", "word", "word", "'a'", "'Zz '", "''");
      case DATE -> dice.pick("d", "due", "due", "DATE '2024-02-29'");
    };
  }
}

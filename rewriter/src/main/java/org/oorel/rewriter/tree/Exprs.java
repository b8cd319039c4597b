package org.oorel.rewriter.tree;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.oorel.catalog.DataType;
import org.oorel.catalog.ObjectType;
import org.oorel.catalog.ScalarType;

/** Shorthand for building expressions. */
public final class Exprs {
  private static final String HOLE = "{}";

  private Exprs() {}

  /** An operation from text of our own, in which each <code>{}</code> is a hole. */
  public static Expr template(String text, DataType type, Expr.Nature nature, Expr... holes) {
    List<String> pieces = new ArrayList<>();
    int from = 0;
    for (int at = text.indexOf(HOLE); at >= 0; at = text.indexOf(HOLE, from)) {
      pieces.add(text.substring(from, at));
      from = at + HOLE.length();
    }
    pieces.add(text.substring(from));
    return new Expr.Operation(pieces, List.of(holes), type, nature);
  }

  /** Operands with a separator between them. */
  public static Expr joined(
      String before,
      String separator,
      String after,
      List<Expr> operands,
      DataType type,
      Expr.Nature nature) {
    if (operands.isEmpty()) {
      return new Expr.Operation(List.of(before + after), List.of(), type, nature);
    }
    List<String> pieces = new ArrayList<>();
    pieces.add(before);
    pieces.addAll(Collections.nCopies(operands.size() - 1, separator));
    pieces.add(after);
    return new Expr.Operation(pieces, List.copyOf(operands), type, nature);
  }

  public static Expr function(String name, DataType type, List<Expr> arguments) {
    return joined(name + "(", ", ", ")", arguments, type, Expr.Nature.FUNCTION);
  }

  public static Expr operator(Expr left, String operator, Expr right, DataType type) {
    return joined("", " " + operator + " ", "", List.of(left, right), type, Expr.Nature.OPERATOR);
  }

  /** Text that is printed as it is. */
  public static Expr verbatim(String text, DataType type) {
    return new Expr.Operation(List.of(text), List.of(), type, Expr.Nature.FRAGMENT);
  }

  /**
   * Gives a value that already fits its type that type, with no size to cut it to. A CHAR keeps its
   * length, since its padding decides how it compares.
   */
  public static Expr castWhole(Expr value, ScalarType type) {
    boolean padded = type.kind() == ScalarType.Kind.CHAR && type.precision() != ScalarType.UNSET;
    return new Expr.Cast(value, padded ? type : type.unsized());
  }

  public static Expr list(List<Expr> items) {
    return joined("(", ", ", ")", items, ScalarType.UNKNOWN, Expr.Nature.FRAGMENT);
  }

  /** A comparison of values that need no conversion. */
  public static Expr compare(Expr left, String operator, Expr right) {
    return joined(
        "",
        " " + operator + " ",
        "",
        List.of(left, right),
        ScalarType.BOOLEAN,
        Expr.Nature.SAFE_OPERATOR);
  }

  public static Expr isNull(Expr operand) {
    return template("{} IS NULL", ScalarType.BOOLEAN, Expr.Nature.SAFE_OPERATOR, operand);
  }

  public static Expr isNotNull(Expr operand) {
    return template("{} IS NOT NULL", ScalarType.BOOLEAN, Expr.Nature.SAFE_OPERATOR, operand);
  }

  public static Expr exists(Query rows) {
    return template(
        "EXISTS {}",
        ScalarType.BOOLEAN,
        Expr.Nature.SAFE_OPERATOR,
        new Expr.Subquery(rows, false, ScalarType.UNKNOWN));
  }

  public static Expr not(Expr operand) {
    if (operand.equals(Expr.Literal.TRUE) || operand.equals(Expr.Literal.FALSE)) {
      return operand.equals(Expr.Literal.TRUE) ? Expr.Literal.FALSE : Expr.Literal.TRUE;
    }
    return template("NOT {}", ScalarType.BOOLEAN, Expr.Nature.SAFE_OPERATOR, operand);
  }

  /** TRUE if there are no conditions. */
  public static Expr and(List<Expr> conditions) {
    List<Expr> all =
        conditions.stream().flatMap(condition -> conjuncts(condition).stream()).toList();
    if (all.size() < 2) {
      return all.isEmpty() ? Expr.Literal.TRUE : all.get(0);
    }
    return joined("", " AND ", "", all, ScalarType.BOOLEAN, Expr.Nature.CONJUNCTION);
  }

  /** FALSE if there are no conditions. */
  public static Expr or(List<Expr> conditions) {
    List<Expr> open =
        conditions.stream().filter(condition -> !condition.equals(Expr.Literal.FALSE)).toList();
    if (open.size() < 2) {
      return open.isEmpty() ? Expr.Literal.FALSE : open.get(0);
    }
    return joined("", " OR ", "", open, ScalarType.BOOLEAN, Expr.Nature.SAFE_OPERATOR);
  }

  /** The conditions that AND joins; none for TRUE. */
  public static List<Expr> conjuncts(Expr condition) {
    if (condition instanceof Expr.Operation operation
        && operation.nature() == Expr.Nature.CONJUNCTION) {
      return operation.holes();
    }
    return condition.equals(Expr.Literal.TRUE) ? List.of() : List.of(condition);
  }

  public static boolean isOr(Expr expr) {
    return expr instanceof Expr.Operation operation
        && operation.holes().size() > 1
        && operation.pieces().get(1).equals(" OR ");
  }

  public static boolean isCoalesce(Expr expr) {
    return expr instanceof Expr.Operation operation
        && operation.pieces().get(0).equals("COALESCE(");
  }

  /** Whether a node may leave some of its operands unevaluated. */
  public static boolean isLazy(Expr expr) {
    return expr instanceof Expr.Case
        || isCoalesce(expr)
        || isOr(expr)
        || Trees.has(expr, Expr.Nature.CONJUNCTION);
  }

  /** Whether an id is one of some ids; unknown if it is NULL. */
  public static Expr isAmong(Expr id, Collection<Integer> ids) {
    if (id instanceof Expr.Literal literal && literal.value() instanceof BigDecimal known) {
      return ids.contains(known.intValue()) ? Expr.Literal.TRUE : Expr.Literal.FALSE;
    }
    List<Expr> values = ids.stream().sorted().<Expr>map(Expr.Literal::of).toList();
    if (values.size() < 2) {
      return compare(id, "=", values.isEmpty() ? Expr.Literal.of(0) : values.get(0));
    }
    return compare(id, "IN", list(values));
  }

  public static Expr choose(Expr condition, Expr then, Expr otherwise) {
    if (condition.equals(Expr.Literal.TRUE) || condition.equals(Expr.Literal.FALSE)) {
      return condition.equals(Expr.Literal.TRUE) ? then : otherwise;
    }
    DataType type = isNullLiteral(then) ? otherwise.type() : then.type();
    return new Expr.Case(null, List.of(new Expr.Branch(condition, then)), otherwise, type);
  }

  /** A value where a condition holds, else NULL. */
  public static Expr when(Expr condition, Expr value) {
    return choose(condition, value, new Expr.Literal(null, value.type()));
  }

  public static boolean isNullLiteral(Expr expr) {
    return expr instanceof Expr.Literal literal && literal.isNull();
  }

  /** A scalar that is NULL exactly when the value is. */
  public static Expr nullness(Expr value) {
    return value.type() instanceof ObjectType ? new ObjectExpr.TypeIdOf(value) : value;
  }

  /** A value of any type, unless a condition holds: then the failure. */
  public static Expr unlessFailing(Expr condition, Expr failure, Expr value) {
    if (condition.equals(Expr.Literal.FALSE)) {
      return value;
    }
    Expr zero = Expr.Literal.of(0);
    return when(compare(choose(condition, failure, zero), "=", zero), value);
  }

  /** A date as a timestamp, if that is the type of its place; any other value as it is. */
  public static Expr widenedDate(Expr value, DataType place) {
    return isOfKind(value.type(), ScalarType.Kind.DATE)
            && isOfKind(place, ScalarType.Kind.TIMESTAMP)
        ? new Expr.Cast(value, ScalarType.storing(place))
        : value;
  }

  private static boolean isOfKind(DataType type, ScalarType.Kind kind) {
    return !(type instanceof ObjectType) && ScalarType.storing(type).kind() == kind;
  }

  /** A scalar as text from which it can be had back; bytes as hexadecimal digits. */
  public static Expr asExactText(Expr value) {
    boolean binary = ScalarType.storing(value.type()).family() == ScalarType.Family.BINARY;
    return binary
        ? new Expr.Call(Builtin.HEX, List.of(value), ScalarType.TEXT)
        : new Expr.Cast(value, ScalarType.TEXT);
  }

  /**
   * A short text that differs whenever any scalar does. Commas are doubled, so that none can pass
   * for the separator.
   */
  public static Expr fingerprint(List<Expr> scalars) {
    List<Expr> texts = new ArrayList<>(List.of(Expr.Literal.of("#")));
    for (Expr scalar :
        scalars.stream().filter(scalar -> !(scalar instanceof Expr.Literal)).toList()) {
      texts.add(
          template(
              "COALESCE({}, '-')",
              ScalarType.TEXT,
              Expr.Nature.FUNCTION,
              operator(
                  Expr.Literal.of("="),
                  "||",
                  template(
                      "REPLACE({}, ',', ',,')",
                      ScalarType.TEXT,
                      Expr.Nature.FUNCTION,
                      asExactText(scalar)),
                  ScalarType.TEXT)));
    }
    return new Expr.Call(
        Builtin.DIGEST,
        List.of(
            joined(
                "CONCAT_WS(',.', ", ", ", ", '')", texts, ScalarType.TEXT, Expr.Nature.FUNCTION)),
        ScalarType.TEXT);
  }
}

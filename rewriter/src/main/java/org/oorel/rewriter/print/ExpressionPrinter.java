package org.oorel.rewriter.print;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.oorel.catalog.ScalarType;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.backend.Backend;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Exprs;
import org.oorel.rewriter.tree.Query;
import org.oorel.rewriter.tree.Trees;
import org.oorel.rewriter.tree.Witness;

/** Prints scalar expressions. */
final class ExpressionPrinter {
  /** Objects multiply the text of what they are computed from, so there has to be an end. */
  private static final int MAX_LENGTH = 64 << 20;

  private static final Set<String> COMPARISONS =
      Set.of(" = ", " <> ", " < ", " <= ", " > ", " >= ");

  private final Backend backend;
  private final StringBuilder out;
  private final Consumer<Query> queries;
  private final List<Expr.Parameter> parameters = new ArrayList<>();
  private Map<String, String> swapped = Map.of();
  private boolean bare;
  private boolean mayWarn;

  ExpressionPrinter(Backend backend, StringBuilder out, Consumer<Query> queries) {
    this.backend = backend;
    this.out = out;
    this.queries = queries;
  }

  List<Expr.Parameter> parameters() {
    return List.copyOf(parameters);
  }

  void print(Expr expr) {
    note(expr);
    print(backend.spellings().respell(expr), false);
  }

  void printResultColumn(Expr item) {
    note(item);
    print(backend.spellings().resultColumn(item), false);
  }

  /** Whether what has been printed could meet a value that a lenient backend only warns of. */
  boolean mayWarn() {
    return mayWarn;
  }

  private void note(Expr expr) {
    mayWarn =
        mayWarn
            || (!backend.strictness().watch().isEmpty()
                && Trees.anyAtThisLevel(
                    expr,
                    node ->
                        (Trees.canFail(node)
                                || Trees.has(node, Expr.Nature.AGGREGATE)
                                || comparesTextWithNumber(node))
                            && !(node instanceof Expr.Subquery)));
  }

  private static boolean comparesTextWithNumber(Expr node) {
    return Trees.has(node, Expr.Nature.SAFE_OPERATOR)
        && hasOperand(node, ScalarType.Family.TEXT)
        && hasOperand(node, ScalarType.Family.NUMERIC);
  }

  /** The members of a list count as operands. */
  private static boolean hasOperand(Expr node, ScalarType.Family family) {
    return node instanceof Expr.Operation operation
        && operation.holes().stream()
            .anyMatch(
                hole ->
                    (hole.type() instanceof ScalarType scalar && scalar.family() == family)
                        || (Trees.has(hole, Expr.Nature.FRAGMENT) && hasOperand(hole, family)));
  }

  /** Prints the columns of one range under another alias, and the other way round. */
  void swapRanges(String one, String other) {
    swapped = one.equals(other) ? Map.of() : Map.of(one, other, other, one);
  }

  void leaveOutQualifiers(boolean bare) {
    this.bare = bare;
  }

  String alias(String range) {
    return backend.identifiers().quoted(swapped.getOrDefault(range, range));
  }

  private void print(Expr expr, boolean operand) {
    if (out.length() > MAX_LENGTH) {
      throw Problem.TOO_LONG.because(
          "Rewritten, the statement would have more than 64 MiB of text.");
    }
    if (expr instanceof Expr.Column column) {
      out.append(
              column.range().isEmpty() || (bare && !column.name().isEmpty())
                  ? ""
                  : alias(column.range()) + ".")
          .append(column.name().isEmpty() ? "" : backend.identifiers().quoted(column.name()));
    } else if (expr instanceof Expr.Literal literal) {
      int start = out.length();
      literal(literal.withWitness(null), operand);
      Witness witness = literal.witness();
      if (witness != null) {
        witness.printed(new Witness.Print(out, start, out.length(), literal.type()));
      }
    } else if (expr instanceof Expr.Operation operation) {
      operation(operation, operand && operation.nature().isCompound());
    } else if (expr instanceof Expr.Parameter parameter) {
      parameters.add(parameter);
      out.append('?');
    } else if (expr instanceof Expr.Cast cast) {
      out.append("CAST(");
      print(cast.operand(), false);
      out.append(" AS ").append(backend.spellings().type(cast.type())).append(')');
    } else if (expr instanceof Expr.Case choice) {
      choice(choice);
    } else if (expr instanceof Expr.Subquery subquery) {
      out.append('(');
      queries.accept(
          subquery.scalar() ? subquery.query() : new Detours(backend).list(subquery.query()));
      out.append(')');
    } else {
      print(spelled(expr), operand);
    }
  }

  private Expr spelled(Expr expr) {
    if (expr instanceof Expr.Call call) {
      return backend.spellings().call(call);
    }
    if (expr instanceof Expr.Raise raise) {
      return backend.spellings().raise(raise);
    }
    if (expr instanceof Expr.Retyped retyped) {
      return retyped.operand();
    }
    throw new IllegalStateException("Not lowered: " + expr);
  }

  private void literal(Expr.Literal literal, boolean operand) {
    Object value = literal.value();
    if (value instanceof String text) {
      out.append(backend.spellings().textLiteral(text));
    } else if (value instanceof BigDecimal number) {
      out.append(
          operand && number.signum() < 0
              ? "(" + number.toPlainString() + ")"
              : number.toPlainString());
    } else if (value != null) {
      out.append(value.equals(true) ? "TRUE" : "FALSE");
    } else {
      ScalarType type = ScalarType.storing(literal.type());
      out.append(
          type.kind() == ScalarType.Kind.UNKNOWN
              ? "NULL"
              : "CAST(NULL AS " + backend.spellings().type(type) + ")");
    }
  }

  private void operation(Expr.Operation operation, boolean parenthesised) {
    out.append(parenthesised ? "(" : "");
    for (int i = 0; i < operation.holes().size(); i++) {
      out.append(operation.pieces().get(i));
      Expr hole = operation.holes().get(i);
      print(hole, !(operation.nature() == Expr.Nature.CONJUNCTION && isComparison(hole)));
    }
    out.append(operation.pieces().get(operation.holes().size())).append(parenthesised ? ")" : "");
  }

  /** One binds closer than AND on every backend, and parentheses take time to parse. */
  private static boolean isComparison(Expr expr) {
    return expr instanceof Expr.Operation operation
        && operation.holes().size() == 2
        && operation.pieces().get(0).isEmpty()
        && COMPARISONS.contains(operation.pieces().get(1))
        && operation.pieces().get(2).isEmpty();
  }

  private void choice(Expr.Case choice) {
    out.append("CASE");
    Expr subject = choice.subject();
    if (subject != null) {
      out.append(' ');
      print(subject, true);
    }
    for (Expr.Branch branch : choice.branches()) {
      out.append(" WHEN ");
      print(branch.when(), subject != null);
      out.append(" THEN ");
      print(branch.then(), false);
    }
    boolean allNull =
        choice.branches().stream().allMatch(branch -> Exprs.isNullLiteral(branch.then()));
    if (allNull || !Exprs.isNullLiteral(choice.otherwise())) {
      out.append(" ELSE ");
      print(choice.otherwise(), false);
    }
    out.append(" END");
  }
}

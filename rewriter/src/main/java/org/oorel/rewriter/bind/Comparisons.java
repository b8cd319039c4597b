package org.oorel.rewriter.bind;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oorel.catalog.DataType;
import org.oorel.catalog.Dialect;
import org.oorel.catalog.ObjectType;
import org.oorel.catalog.ReferenceType;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.UserType;
import org.oorel.catalog.rules.MethodRules;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Exprs;
import org.oorel.rewriter.tree.ObjectExpr;
import org.oorel.rewriter.tree.Queries;
import org.oorel.rewriter.tree.Query;

/** Comparison, sorting and grouping, for each kind of type. Refusals have no position. */
record Comparisons(BindContext context) {
  Expr compare(Expr left, String operator, Expr right) {
    if (left.type() instanceof ObjectType || right.type() instanceof ObjectType) {
      return compareObjects(left, operator, right);
    }
    List<Expr> operands = comparable(List.of(left, right), !isEquality(operator));
    return test("{} " + operator + " {}", operands);
  }

  Expr between(Expr operand, Expr low, Expr high) {
    if (Stream.of(operand, low, high).anyMatch(value -> value.type() instanceof ObjectType)) {
      return Exprs.and(List.of(compare(operand, ">=", low), compare(operand, "<=", high)));
    }
    return test("{} BETWEEN {} AND {}", comparable(List.of(operand, low, high), true));
  }

  Expr inList(Expr operand, String operator, boolean all, List<Expr> values) {
    List<Expr> given = Stream.concat(Stream.of(operand), values.stream()).toList();
    if (all
        || !operator.equals("=")
        || given.stream().anyMatch(value -> value.type() instanceof ObjectType)) {
      List<Expr> tests = values.stream().map(value -> compare(operand, operator, value)).toList();
      return all ? Exprs.and(tests) : Exprs.or(tests);
    }
    List<Expr> operands = comparable(given, false);
    return Exprs.template(
        "{} IN {}",
        ScalarType.BOOLEAN,
        nature(operands),
        operands.get(0),
        Exprs.list(operands.subList(1, operands.size())));
  }

  Expr inQuery(List<Expr> operands, String operator, boolean all, Query query) {
    if (operands.size() != query.types().size()) {
      throw Problem.WRONG_ARGUMENT_COUNT.because(
          "The subquery has %s columns, but is compared with %s.",
          query.types().size(), operands.size());
    }
    boolean membership = operator.equals("=") && !all;
    Expr rows = new Expr.Subquery(query, false, ScalarType.UNKNOWN);
    List<Expr> columns = Queries.columns("", query.types());
    if (operands.size() == 1
        && (operands.get(0).type() instanceof ObjectType
            || columns.get(0).type() instanceof ObjectType)) {
      DataType type = context.conversions().commonType(List.of(operands.get(0), columns.get(0)));
      if (!membership && !(operator.equals("<>") && all)) {
        throw Problem.NOT_SUPPORTED.because(
            "Objects can be compared with a subquery's rows only by IN and NOT IN.");
      }
      requireEquality(type);
      Expr among = new ObjectExpr.Among(context.conversions().typed(operands.get(0), type), rows);
      return membership ? among : Exprs.not(among);
    }
    List<Expr> converted =
        IntStream.range(0, operands.size())
            .mapToObj(
                i ->
                    comparable(List.of(operands.get(i), columns.get(i)), !isEquality(operator))
                        .get(0))
            .toList();
    Expr left = converted.size() == 1 ? converted.get(0) : Exprs.list(converted);
    String test = membership ? "IN" : operator + (all ? " ALL" : " ANY");
    return Exprs.template(
        "{} " + test + " {}",
        ScalarType.BOOLEAN,
        nature(List.of(left, columns.get(0))),
        left,
        rows);
  }

  /** Scalars that the first can be compared with. */
  List<Expr> comparable(List<Expr> operands, boolean ordered) {
    if (operands.stream().allMatch(operand -> operand.type() instanceof ScalarType)) {
      return context.rules().comparable(operands);
    }
    Conversions conversions = context.conversions();
    DataType type = conversions.commonType(operands);
    if (type instanceof ObjectType) {
      throw Problem.NOT_SUPPORTED.because(
          "An object cannot be compared as part of a list of values. Compare it by itself.");
    }
    if (ordered) {
      requireOrder(type);
    }
    // A parameter is not rounded to a distinct type's scale, as it would be in an assignment.
    return context
        .rules()
        .comparable(
            operands.stream()
                .map(
                    operand ->
                        type instanceof ReferenceType ? conversions.typed(operand, type) : operand)
                .map(Conversions::source)
                .toList());
  }

  private Expr compareObjects(Expr left, String operator, Expr right) {
    Conversions conversions = context.conversions();
    DataType type = conversions.commonType(List.of(left, right));
    if (!isEquality(operator)) {
      requireOrder(type);
    }
    requireEquality(type);
    if (operator.equals("IS DISTINCT FROM")) {
      return Exprs.compare(
          parts(conversions.typed(left, type), type),
          operator,
          parts(conversions.typed(right, type), type));
    }
    Expr equal =
        new ObjectExpr.Equal(conversions.typed(left, type), conversions.typed(right, type));
    return operator.equals("=") ? equal : Exprs.not(equal);
  }

  /** The scalars of an object as one row value, the same in form for all objects of a type. */
  static Expr parts(Expr object, DataType type) {
    return Exprs.template(
        "({})",
        ScalarType.UNKNOWN,
        Expr.Nature.FRAGMENT,
        new ObjectExpr.Parts(new Expr.Retyped(object, type)));
  }

  /** Checks that values of a type can be grouped and told apart. */
  void requireEquality(DataType type) {
    if (!(type instanceof ObjectType object)) {
      return;
    }
    UserType declared = context.catalog().type(object.typeId());
    refuseOrderingMethod(declared);
    if (declared.dialect() == Dialect.STANDARD) {
      throw Problem.TYPE_MISMATCH.because(
          "%s has no ordering, so its values cannot be compared or grouped. Use their attributes.",
          declared);
    }
  }

  void requireOrder(DataType type) {
    if (type instanceof ObjectType object) {
      refuseOrderingMethod(context.catalog().type(object.typeId()));
    }
    if (type instanceof ObjectType || type instanceof ReferenceType) {
      throw Problem.TYPE_MISMATCH.because(
          "Values of %s have no order. Sort or compare by their attributes.",
          context.catalog().describe(type));
    }
  }

  private void refuseOrderingMethod(UserType type) {
    if (MethodRules.visibleIn(context.catalog(), type.id()).stream()
        .anyMatch(MethodRules::isOrdering)) {
      throw Problem.NOT_SUPPORTED.because(
          "%s is compared by its MAP or ORDER method, and oorel does not run methods.", type);
    }
  }

  private static boolean isEquality(String operator) {
    return operator.equals("=") || operator.equals("<>") || operator.equals("IS DISTINCT FROM");
  }

  private static Expr test(String template, List<Expr> operands) {
    return Exprs.template(
        template, ScalarType.BOOLEAN, nature(operands), operands.toArray(Expr[]::new));
  }

  /** A backend that is left to convert a text column may fail on any row. */
  private static Expr.Nature nature(List<Expr> operands) {
    boolean textColumn =
        operands.stream()
            .anyMatch(
                operand ->
                    family(operand) == ScalarType.Family.TEXT
                        && !(operand instanceof Expr.Literal));
    boolean other =
        operands.stream()
            .anyMatch(
                operand ->
                    family(operand) != ScalarType.Family.TEXT
                        && family(operand) != ScalarType.Family.OTHER);
    return textColumn && other ? Expr.Nature.OPERATOR : Expr.Nature.SAFE_OPERATOR;
  }

  private static ScalarType.Family family(Expr operand) {
    return operand.type() instanceof ScalarType scalar ? scalar.family() : ScalarType.Family.OTHER;
  }
}

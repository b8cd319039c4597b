package org.oorel.rewriter.bind;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Behavior;
import org.oorel.catalog.DataType;
import org.oorel.catalog.Dialect;
import org.oorel.catalog.Method;
import org.oorel.catalog.Name;
import org.oorel.catalog.ObjectType;
import org.oorel.catalog.ReferenceType;
import org.oorel.catalog.ScalarType;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.syntax.Node;
import org.oorel.rewriter.tree.Expr;

/** Picks the routine that fits some arguments best, and lines the arguments up for it. */
record Overloads(BindContext context) {
  private static final int UNFIT = -1;

  /** Within a family, from narrow to wide. */
  private static final List<ScalarType.Kind> KINDS = List.of(ScalarType.Kind.values());

  /** An argument. ROW(...) has no value until its parameter's type is known. */
  record Argument(@Nullable Name name, Node node, Expr value) {
    Argument with(Expr changed) {
      return new Argument(name, node, changed);
    }
  }

  static List<Argument> arguments(ExpressionBinder expressions, List<Node> nodes) {
    List<Argument> arguments = new ArrayList<>();
    for (Node written : nodes) {
      Name name = written instanceof Node.Named named ? named.name() : null;
      Node node = written instanceof Node.Named named ? named.value() : written;
      if (name == null && arguments.stream().anyMatch(earlier -> earlier.name() != null)) {
        throw Problem.SYNTAX.at(
            written.at(), "An argument without a name cannot follow one with a name.");
      }
      arguments.add(
          new Argument(
              name, node, node instanceof Node.Row ? Expr.Literal.NULL : expressions.bind(node)));
    }
    return arguments;
  }

  /** Oracle wants one that is best for every argument; the others compare from the left. */
  Optional<Method> best(List<Method> candidates, List<Argument> arguments) {
    Map<Method, int[]> fitting = new LinkedHashMap<>();
    candidates.forEach(
        candidate -> costs(candidate, arguments).ifPresent(costs -> fitting.put(candidate, costs)));
    Optional<Map.Entry<Method, int[]>> best =
        fitting.entrySet().stream().min(Map.Entry.comparingByValue(Arrays::compare));
    best.ifPresent(
        winner ->
            fitting.forEach(
                (other, costs) -> {
                  boolean rival =
                      Arrays.equals(costs, winner.getValue())
                          || (context.dialect() == Dialect.ORACLE
                              && IntStream.range(0, costs.length)
                                  .anyMatch(i -> costs[i] < winner.getValue()[i]));
                  if (rival && !other.equals(winner.getKey())) {
                    throw Problem.AMBIGUOUS_ROUTINE.because(
                        "Several routines named %s fit these arguments equally well. Cast or name the arguments.",
                        other.name());
                  }
                }));
    return best.map(Map.Entry::getKey);
  }

  Method require(List<Method> candidates, List<Argument> arguments, Object description) {
    return best(candidates, arguments)
        .orElseThrow(
            () ->
                Problem.UNKNOWN_ROUTINE.because(
                    "%s does not take (%s). It takes %s.",
                    description,
                    arguments.stream()
                        .map(argument -> context.catalog().describe(argument.value().type()))
                        .collect(Collectors.joining(", ")),
                    candidates.stream().map(this::parameters).collect(Collectors.joining(" or "))));
  }

  private String parameters(Method method) {
    return method.parameters().stream()
        .map(parameter -> context.catalog().describe(parameter.type()))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  /** For each parameter, the index of its argument, or -1. Empty if they do not line up. */
  static Optional<int[]> lineUp(Method method, List<Argument> arguments) {
    List<Method.Parameter> parameters = method.parameters();
    int[] given = new int[parameters.size()];
    Arrays.fill(given, -1);
    for (int i = 0; i < arguments.size(); i++) {
      Name name = arguments.get(i).name();
      int position =
          name == null
              ? i
              : IntStream.range(0, given.length)
                  .filter(p -> parameters.get(p).name().matches(name))
                  .findFirst()
                  .orElse(given.length);
      if (position >= given.length || given[position] >= 0) {
        return Optional.empty();
      }
      given[position] = i;
    }
    return IntStream.range(0, given.length)
            .allMatch(p -> given[p] >= 0 || parameters.get(p).defaultValue() != null)
        ? Optional.of(given)
        : Optional.empty();
  }

  private Optional<int[]> costs(Method method, List<Argument> arguments) {
    return lineUp(method, arguments)
        .flatMap(
            given -> {
              int[] costs = new int[arguments.size()];
              for (int p = 0; p < given.length; p++) {
                if (given[p] >= 0) {
                  costs[given[p]] =
                      cost(arguments.get(given[p]).value(), method.parameters().get(p).type());
                }
              }
              return Arrays.stream(costs).anyMatch(cost -> cost == UNFIT)
                  ? Optional.empty()
                  : Optional.of(costs);
            });
  }

  private int cost(Expr value, DataType wanted) {
    DataType type = value.type();
    if (type.equals(wanted) || (Conversions.isUntyped(value) && type instanceof ScalarType)) {
      return 0;
    }
    if (type instanceof ScalarType given && wanted instanceof ScalarType scalar) {
      return scalarCost(given, scalar);
    }
    if (type instanceof ObjectType given && wanted instanceof ObjectType object) {
      return distance(given.typeId(), object.typeId());
    }
    if (type instanceof ReferenceType given && wanted instanceof ReferenceType reference) {
      return distance(given.typeId(), reference.typeId());
    }
    return type instanceof ScalarType
            && new UserCasts(context)
                .find(type, wanted)
                .filter(Behavior.Cast::assignment)
                .isPresent()
        ? 50
        : UNFIT;
  }

  private int distance(int typeId, int ancestorId) {
    List<Integer> line = context.catalog().withAncestors(typeId);
    return line.contains(ancestorId) ? line.size() - 1 - line.indexOf(ancestorId) : UNFIT;
  }

  /** Within a family, widening is cheaper than narrowing. Text converts to and from most types. */
  private static int scalarCost(ScalarType given, ScalarType wanted) {
    if (given.family() == wanted.family()) {
      int widening = KINDS.indexOf(wanted.kind()) - KINDS.indexOf(given.kind());
      return widening >= 0 ? widening : 10 - widening;
    }
    if (given.family() == ScalarType.Family.OTHER || wanted.family() == ScalarType.Family.OTHER) {
      return 30;
    }
    return given.family() == ScalarType.Family.TEXT || wanted.family() == ScalarType.Family.TEXT
        ? 40
        : UNFIT;
  }
}

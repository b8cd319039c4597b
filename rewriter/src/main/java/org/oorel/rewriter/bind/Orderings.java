package org.oorel.rewriter.bind;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Behavior;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.CollectionType;
import org.oorel.catalog.DataType;
import org.oorel.catalog.Dialect;
import org.oorel.catalog.Method;
import org.oorel.catalog.ObjectType;
import org.oorel.catalog.ReferenceType;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.UserType;
import org.oorel.catalog.rules.MethodRules;
import org.oorel.refusal.Problem;
import org.oorel.refusal.Refusal;
import org.oorel.rewriter.tree.Dispatch;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Exprs;
import org.oorel.rewriter.tree.ObjectExpr;
import org.oorel.rewriter.tree.RoutineExpr;

/** Compares, sorts and groups objects by their MAP or ORDER method, or their type's ordering. */
record Orderings(BindContext context) {
  /**
   * How the values of a type compare. With neither function, attribute by attribute.
   *
   * @param key what stands for one value
   * @param sign the call that compares two
   */
  private record Rule(boolean full, @Nullable UnaryOperator<Expr> key, @Nullable Dispatch sign) {}

  /** The comparison, unless it goes attribute by attribute. */
  Optional<Expr> compare(Expr left, String operator, Expr right, ObjectType type, boolean ordered) {
    Rule rule = rule(type, ordered);
    UnaryOperator<Expr> key = rule.key();
    Dispatch sign = rule.sign();
    if (key != null) {
      return Optional.of(
          new Comparisons(context).compare(key.apply(left), operator, key.apply(right)));
    }
    if (sign == null) {
      return Optional.empty();
    }
    Expr result =
        new RoutineExpr.Invoke(
            sign, List.of(left, right), Map.of(), ScalarType.NUMBER, !context.isProcedural());
    if (!operator.equals("IS DISTINCT FROM")) {
      return Optional.of(Exprs.compare(result, operator, Expr.Literal.of(0)));
    }
    Expr noLeft = Exprs.isNull(new ObjectExpr.TypeIdOf(left));
    Expr noRight = Exprs.isNull(new ObjectExpr.TypeIdOf(right));
    return Optional.of(
        Exprs.choose(
            Exprs.or(List.of(noLeft, noRight)),
            Exprs.not(Exprs.and(List.of(noLeft, noRight))),
            Exprs.compare(result, "<>", Expr.Literal.of(0))));
  }

  /** What to sort or group by in place of a value: itself, unless its type says otherwise. */
  Expr key(Expr value, boolean ordered) {
    if (value.type() instanceof ReferenceType && ordered) {
      throw noOrder(value.type());
    }
    if (CollectionBinder.isCollection(value.type())) {
      throw Problem.TYPE_MISMATCH.because(
          "Collections of type %s cannot be sorted, grouped or compared here.",
          context.catalog().describe(value.type()));
    }
    if (!(value.type() instanceof ObjectType type)) {
      return value;
    }
    Rule rule = rule(type, ordered);
    UnaryOperator<Expr> key = rule.key();
    Dispatch sign = rule.sign();
    if (sign != null && !rule.full()) {
      throw Problem.NOT_SUPPORTED.because(
          "Values with an EQUALS ONLY ordering BY RELATIVE can be compared, but not grouped.");
    }
    return key != null
        ? Conversions.source(key.apply(value))
        : sign != null ? new RoutineExpr.Rank(value, sign) : value;
  }

  /** A value, or one that stands for all those here that are equal to it. */
  Expr canonical(Expr value) {
    Expr key = key(value, false);
    return key.equals(value) ? value : new ObjectExpr.Representative(value, key);
  }

  boolean isStructural(DataType type) {
    Expr sample = new Expr.Column("", "", type);
    return key(sample, false).equals(sample);
  }

  private Rule rule(ObjectType type, boolean ordered) {
    UserType declared = context.catalog().type(type.typeId());
    Rule rule = declared.dialect() == Dialect.STANDARD ? declared(declared) : ofMethods(declared);
    if (rule.key() == null && rule.sign() == null && holdsCollection(type, new HashSet<>())) {
      throw Problem.TYPE_MISMATCH.because(
          "%s holds a collection, so its values can be compared only by a MAP or ORDER method.",
          declared);
    }
    if (ordered && !rule.full()) {
      throw noOrder(type);
    }
    return rule;
  }

  private boolean holdsCollection(DataType type, Set<DataType> seen) {
    Catalog catalog = context.catalog();
    return type instanceof CollectionType
        || (type instanceof ObjectType object
            && seen.add(type)
            && catalog.withDescendants(object.typeId()).stream()
                .flatMap(id -> catalog.attributesOf(id).stream())
                .anyMatch(attribute -> holdsCollection(attribute.type(), seen)));
  }

  private Rule ofMethods(UserType type) {
    Optional<Method> found =
        MethodRules.visibleIn(context.catalog(), type.id()).stream()
            .filter(MethodRules::isOrdering)
            .findFirst();
    if (found.isEmpty()) {
      if (context.isProcedural() && type.dialect() == Dialect.ORACLE) {
        throw Problem.TYPE_MISMATCH.because(
            "PL/SQL compares objects only by a MAP or ORDER method, and %s has none.", type);
      }
      return new Rule(false, null, null);
    }
    Method method = found.get();
    Dispatch own = Invocations.dispatch(context, type, method, false);
    Dispatch dispatch =
        new Dispatch(own.routineId(), own.subject(), own.byType(), Dispatch.OnNull.GIVE_NULL, true);
    if (method.kind() == Method.Kind.ORDER) {
      return new Rule(true, null, dispatch);
    }
    return new Rule(
        true,
        value ->
            new RoutineExpr.Invoke(
                dispatch,
                List.of(value),
                Map.of(),
                Objects.requireNonNull(method.result()),
                !context.isProcedural()),
        null);
  }

  private Rule declared(UserType type) {
    Behavior.Ordering ordering =
        orderingOf(type)
            .orElseThrow(
                () ->
                    Problem.TYPE_MISMATCH.because(
                        "%s has no ordering, so its values cannot be compared, sorted or grouped. Use their attributes, or CREATE ORDERING.",
                        type));
    return switch (ordering.category()) {
      case STATE -> new Rule(false, null, null);
      case RELATIVE -> new Rule(ordering.full(), null, Dispatch.to(ordering.functionId(), true));
      case MAP -> new Rule(ordering.full(), value -> mapped(value, type, ordering), null);
    };
  }

  /** A subtype may have a MAP ordering of its own, which then serves its values. */
  private Expr mapped(Expr value, UserType type, Behavior.Ordering ordering) {
    UserCasts functions = new UserCasts(context);
    Expr key = functions.call(ordering.functionId(), value);
    for (int id : context.catalog().withDescendants(type.id())) {
      for (Behavior behavior :
          id == type.id() ? List.<Behavior>of() : context.catalog().type(id).behaviors()) {
        if (behavior instanceof Behavior.Ordering own) {
          key =
              Exprs.choose(
                  new ObjectExpr.IsOf(value, Set.copyOf(context.catalog().withDescendants(id))),
                  functions.call(own.functionId(), value),
                  key);
        }
      }
    }
    return key;
  }

  private Optional<Behavior.Ordering> orderingOf(UserType type) {
    return new UserCasts(context)
        .behaviors(type.asDataType())
        .filter(Behavior.Ordering.class::isInstance)
        .map(Behavior.Ordering.class::cast)
        .findFirst();
  }

  private Refusal noOrder(DataType type) {
    return Problem.TYPE_MISMATCH.because(
        "Values of %s have no order. Sort or compare by their attributes.",
        context.catalog().describe(type));
  }
}

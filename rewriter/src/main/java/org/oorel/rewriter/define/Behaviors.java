package org.oorel.rewriter.define;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Attribute;
import org.oorel.catalog.Behavior;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.DataType;
import org.oorel.catalog.Dialect;
import org.oorel.catalog.Method;
import org.oorel.catalog.Name;
import org.oorel.catalog.ObjectType;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.UserType;
import org.oorel.catalog.View;
import org.oorel.catalog.rules.MethodRules;
import org.oorel.refusal.Problem;
import org.oorel.refusal.Refusal;
import org.oorel.rewriter.bind.TypeBinder;
import org.oorel.rewriter.bind.ViewBinder;
import org.oorel.rewriter.syntax.RoutineDefinition;

/** CREATE and DROP of casts, orderings and transforms. */
record Behaviors(Draft draft) {
  void createCast(RoutineDefinition.CreateCast create) {
    DataType source = new TypeBinder(draft.context()).bindChecked(create.source());
    DataType target = new TypeBinder(draft.context()).bindChecked(create.target());
    UserType holder = holder(source, target, create.source().at());
    if (findCast(holder, source, target).isPresent() || source.equals(target)) {
      throw Problem.DUPLICATE_NAME.at(
          create.source().at(),
          "There is already a cast from %s to %s.",
          describe(source),
          describe(target));
    }
    Method function =
        function(
            create.function(),
            List.of(source),
            result -> same(result, target),
            describe(target),
            true);
    add(holder, new Behavior.Cast(source, target, function.id(), create.assignment()));
  }

  void dropCast(RoutineDefinition.DropCast drop) {
    DataType source = new TypeBinder(draft.context()).bindChecked(drop.source());
    DataType target = new TypeBinder(draft.context()).bindChecked(drop.target());
    UserType holder = holder(source, target, drop.source().at());
    Behavior cast =
        findCast(holder, source, target)
            .orElseThrow(
                () ->
                    Problem.UNKNOWN_OBJECT.at(
                        drop.source().at(),
                        "There is no cast from %s to %s.",
                        describe(source),
                        describe(target)));
    remove(holder, cast::equals);
  }

  private UserType holder(DataType source, DataType target, int at) {
    return Stream.of(source, target)
        .flatMap(type -> draft.catalog().userType(type).stream())
        .findFirst()
        .orElseThrow(
            () ->
                Problem.INVALID_DEFINITION.at(
                    at, "One side of a user-defined cast is a user-defined type."));
  }

  private static Optional<Behavior> findCast(UserType holder, DataType source, DataType target) {
    return holder.behaviors().stream()
        .filter(
            behavior ->
                behavior instanceof Behavior.Cast cast
                    && same(cast.source(), source)
                    && same(cast.target(), target))
        .findFirst();
  }

  void createOrdering(RoutineDefinition.CreateOrdering create) {
    UserType type = draft.resolver().structuredType(create.type());
    int at = create.type().at();
    Catalog catalog = draft.catalog();
    if (type.dialect() != Dialect.STANDARD) {
      throw Problem.WRONG_KIND_OF_OBJECT.at(
          at, "%s is compared by the rules of its own dialect, so it can have no ordering.", type);
    }
    if (orderings(type).findAny().isPresent()) {
      throw Problem.DUPLICATE_NAME.at(at, "%s already has an ordering.", type);
    }
    if (create.category() != Behavior.Category.MAP && !type.supertypeIds().isEmpty()) {
      throw Problem.INVALID_DEFINITION.at(
          at, "Only a type without a supertype can have a STATE or RELATIVE ordering.");
    }
    if (create.category() == Behavior.Category.STATE && create.full()) {
      throw Problem.INVALID_DEFINITION.at(at, "A STATE ordering is EQUALS ONLY.");
    }
    if (catalog.withDescendants(catalog.withAncestors(type.id()).get(0)).stream()
        .map(catalog::type)
        .flatMap(Behaviors::orderings)
        .anyMatch(
            other ->
                other.full() != create.full()
                    || other.category() != Behavior.Category.MAP
                    || create.category() != Behavior.Category.MAP)) {
      throw Problem.INVALID_DEFINITION.at(
          at,
          "A hierarchy can have several orderings only if all are by MAP, and all ORDER FULL or all EQUALS ONLY.");
    }
    RoutineDefinition.Designator function = create.function();
    add(
        type,
        new Behavior.Ordering(
            create.full(),
            create.category(),
            function == null
                ? Behavior.NO_FUNCTION
                : orderingFunction(type, create.category(), function)));
  }

  private int orderingFunction(
      UserType type, Behavior.Category category, RoutineDefinition.Designator designator) {
    DataType own = type.asDataType();
    if (category == Behavior.Category.RELATIVE) {
      return function(
              designator,
              List.of(own, own),
              result ->
                  result instanceof ScalarType scalar
                      && scalar.family() == ScalarType.Family.NUMERIC,
              "a number",
              true)
          .id();
    }
    return draft.catalog().attributesOf(type.id()).stream()
        .filter(
            observer ->
                observer.name().matches(designator.name().name())
                    && !(observer.type() instanceof ObjectType)
                    && new Routines(draft).candidates(designator).isEmpty())
        .map(Attribute::id)
        .findFirst()
        .orElseGet(
            () ->
                function(
                        designator,
                        List.of(own),
                        ScalarType.class::isInstance,
                        "a predefined type",
                        true)
                    .id());
  }

  void dropOrdering(RoutineDefinition.DropOrdering drop) {
    UserType type = draft.resolver().type(drop.type());
    if (orderings(type).findAny().isEmpty()) {
      throw Problem.UNKNOWN_OBJECT.at(drop.type().at(), "%s has no ordering.", type);
    }
    List<View> working = draft.catalog().all(View.class).stream().filter(this::binds).toList();
    remove(type, Behavior.Ordering.class::isInstance);
    for (View view : working.stream().filter(view -> !binds(view)).toList()) {
      if (!drop.cascade()) {
        throw Problem.DEPENDENTS_EXIST.at(
            drop.type().at(),
            "The view %s uses this ordering. Drop that first, or say CASCADE.",
            view);
      }
      draft.remove(List.of(view.id()));
    }
  }

  private boolean binds(View view) {
    try {
      return !ViewBinder.columns(draft.context(), view).isEmpty();
    } catch (Refusal broken) {
      return false;
    }
  }

  private static Stream<Behavior.Ordering> orderings(UserType type) {
    return type.behaviors().stream()
        .filter(Behavior.Ordering.class::isInstance)
        .map(Behavior.Ordering.class::cast);
  }

  void createTransform(RoutineDefinition.CreateTransform create) {
    int typeId = draft.resolver().type(create.type()).id();
    for (RoutineDefinition.Group group : create.groups()) {
      UserType type = draft.catalog().type(typeId);
      if (type.behaviors().stream().anyMatch(behavior -> isGroup(behavior, group.name()))) {
        throw Problem.DUPLICATE_NAME.at(
            group.at(), "%s already has the transform group %s.", type, group.name());
      }
      RoutineDefinition.Designator toSql = group.toSql();
      RoutineDefinition.Designator fromSql = group.fromSql();
      int from =
          fromSql == null
              ? Behavior.NO_FUNCTION
              : function(
                      fromSql,
                      List.of(type.asDataType()),
                      ScalarType.class::isInstance,
                      "a predefined type",
                      false)
                  .id();
      add(
          type,
          new Behavior.Transform(
              group.name(),
              toSql == null ? Behavior.NO_FUNCTION : toSqlFunction(toSql, type),
              from));
    }
  }

  private int toSqlFunction(RoutineDefinition.Designator designator, UserType type) {
    List<Method.Parameter> parameters =
        new Routines(draft).find(designator).definition().parameters();
    DataType external =
        parameters.size() == 1 && parameters.get(0).type() instanceof ScalarType scalar
            ? scalar
            : ScalarType.TEXT;
    return function(
            designator, List.of(external), type.asDataType()::equals, type.toString(), false)
        .id();
  }

  void dropTransform(RoutineDefinition.DropTransform drop) {
    UserType type = draft.resolver().type(drop.type());
    if (type.behaviors().stream().noneMatch(behavior -> isGroup(behavior, drop.group()))) {
      throw Problem.UNKNOWN_OBJECT.at(drop.type().at(), "%s has no such transform group.", type);
    }
    remove(type, behavior -> isGroup(behavior, drop.group()));
  }

  private static boolean isGroup(Behavior behavior, @Nullable Name name) {
    return behavior instanceof Behavior.Transform transform
        && (name == null || transform.group().matches(name));
  }

  private Method function(
      RoutineDefinition.Designator designator,
      List<DataType> parameters,
      Predicate<DataType> fits,
      String result,
      boolean deterministic) {
    Method function = new Routines(draft).find(designator).definition();
    DataType returned = function.result();
    if (returned == null
        || !fits.test(returned)
        || !MethodRules.kindsOf(function.parameters().stream().map(Method.Parameter::type).toList())
            .equals(MethodRules.kindsOf(parameters))) {
      throw Problem.TYPE_MISMATCH.at(
          designator.name().at(),
          "This needs a function that takes (%s) and returns %s.",
          parameters.stream().map(this::describe).collect(Collectors.joining(", ")),
          result);
    }
    if (deterministic && !function.is(Method.Trait.DETERMINISTIC)) {
      throw Problem.INVALID_DEFINITION.at(
          designator.name().at(), "%s has to be declared DETERMINISTIC for this.", function.name());
    }
    return function;
  }

  private static boolean same(DataType one, DataType other) {
    return MethodRules.kindsOf(List.of(one)).equals(MethodRules.kindsOf(List.of(other)));
  }

  private void add(UserType type, Behavior behavior) {
    draft.put(
        type.withBehaviors(Stream.concat(type.behaviors().stream(), Stream.of(behavior)).toList()));
  }

  private void remove(UserType type, Predicate<Behavior> gone) {
    draft.put(type.withBehaviors(type.behaviors().stream().filter(gone.negate()).toList()));
  }

  private String describe(DataType type) {
    return draft.catalog().describe(type);
  }
}

package org.oorel.rewriter.bind;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.oorel.catalog.Behavior;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.DataType;
import org.oorel.catalog.Method;
import org.oorel.catalog.ObjectType;
import org.oorel.catalog.ScalarType;
import org.oorel.rewriter.tree.Dispatch;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.ObjectExpr;
import org.oorel.rewriter.tree.RoutineExpr;

/** The casts and transforms that the catalog defines. */
public record UserCasts(BindContext context) {
  /** A subtype uses the cast of its nearest supertype that has one. */
  Optional<Behavior.Cast> find(DataType source, DataType target) {
    List<Behavior.Cast> casts =
        Stream.concat(behaviors(source), behaviors(target))
            .filter(Behavior.Cast.class::isInstance)
            .map(Behavior.Cast.class::cast)
            .toList();
    return casts.stream()
        .filter(cast -> fits(source, cast.source()) && fits(cast.target(), target))
        .findFirst();
  }

  private boolean fits(DataType given, DataType wanted) {
    if (given instanceof ScalarType one && wanted instanceof ScalarType other) {
      return one.family() == other.family()
          || one.family() == ScalarType.Family.OTHER
          || (one.family() == ScalarType.Family.TEXT
              && other.family() == ScalarType.Family.DATETIME);
    }
    return (given instanceof ObjectType one && wanted instanceof ObjectType other)
        ? context.catalog().isWithin(one.typeId(), other.typeId())
        : given.equals(wanted);
  }

  /** Those of a type and of its supertypes, the nearest first. */
  Stream<Behavior> behaviors(DataType type) {
    Catalog catalog = context.catalog();
    List<Integer> line =
        new ArrayList<>(
            catalog
                .userType(type)
                .map(declared -> catalog.withAncestors(declared.id()))
                .orElse(List.of()));
    Collections.reverse(line);
    return line.stream().flatMap(id -> catalog.type(id).behaviors().stream());
  }

  /** A function of one argument, or an observer, applied to a value. */
  Expr call(int functionId, Expr value) {
    Catalog catalog = context.catalog();
    if (catalog.isAttribute(functionId)) {
      return new ObjectExpr.Get(value, catalog.attribute(functionId));
    }
    Method function = catalog.method(functionId);
    DataType parameter = function.parameters().get(0).type();
    DataType result = Objects.requireNonNull(function.result());
    Expr argument =
        parameter instanceof ScalarType scalar ? context.rules().assign(value, scalar) : value;
    if (function.is(Method.Trait.SYSTEM_CAST)) {
      return new References(context)
          .cast(argument, result)
          .orElse(new Expr.Retyped(argument, result));
    }
    return new RoutineExpr.Invoke(
        Dispatch.to(functionId, true),
        List.of(argument),
        Map.of(),
        result,
        !context.isProcedural());
  }

  /** A value as JDBC reads it. */
  public Expr fromSql(Expr value) {
    return transform(value.type(), Behavior.Transform::fromSqlId)
        .map(id -> call(id, value))
        .orElse(value);
  }

  /** A parameter as JDBC binds it, if the type has a transform for that. */
  Optional<Expr> toSql(Expr parameter, DataType type) {
    return transform(type, Behavior.Transform::toSqlId)
        .filter(id -> type.equals(context.catalog().method(id).result()))
        .map(id -> call(id, parameter));
  }

  private Optional<Integer> transform(
      DataType type, Function<Behavior.Transform, Integer> direction) {
    return behaviors(type)
        .flatMap(
            behavior ->
                behavior instanceof Behavior.Transform transform && transform.group().is("DEFAULT")
                    ? Stream.of(direction.apply(transform))
                    : Stream.empty())
        .filter(id -> id != Behavior.NO_FUNCTION)
        .findFirst();
  }
}

package org.oorel.rewriter.syntax;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Method;
import org.oorel.catalog.Name;

/** A method's signature in CREATE TYPE. */
public record MethodSyntax(
    int at,
    Name name,
    Method.Kind kind,
    Set<Method.Trait> traits,
    List<Parameter> parameters,
    @Nullable TypeSyntax result) {
  /** A formal parameter. */
  public record Parameter(
      Name name, Method.Mode mode, TypeSyntax type, @Nullable Fragment defaultValue) {}
}

package org.oorel.rewriter.define;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.DataType;
import org.oorel.catalog.Dialect;
import org.oorel.catalog.Method;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.UserType;
import org.oorel.catalog.rules.MethodRules;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.bind.TypeBinder;
import org.oorel.rewriter.syntax.Fragment;
import org.oorel.rewriter.syntax.MethodSyntax;
import org.oorel.rewriter.syntax.TypeSyntax;

/** Makes methods of their signatures. */
record Signatures(Draft draft) {
  /** {@code owner} is null for a routine outside any type. */
  Method of(MethodSyntax syntax, int id, @Nullable UserType owner) {
    List<Method.Parameter> parameters = new ArrayList<>();
    for (MethodSyntax.Parameter parameter : syntax.parameters()) {
      if (!parameter.name().text().isEmpty()
          && parameters.stream().anyMatch(earlier -> earlier.name().matches(parameter.name()))) {
        throw Problem.DUPLICATE_NAME.at(
            parameter.type().at(),
            "%s has two parameters named %s.",
            syntax.name(),
            parameter.name());
      }
      Fragment value = parameter.defaultValue();
      parameters.add(
          new Method.Parameter(
              parameter.name(),
              parameter.mode(),
              type(parameter.type()),
              value == null ? null : draft.source(value.text())));
    }
    TypeSyntax result = syntax.result();
    DataType returned =
        result != null
            ? type(result)
            : owner != null && syntax.traits().contains(Method.Trait.SELF_AS_RESULT)
                ? owner.asDataType()
                : null;
    return new Method(
        id, syntax.name(), syntax.kind(), syntax.traits(), parameters, returned, null);
  }

  /** In Oracle a parameter or result has no size: it takes that of its value. */
  DataType type(TypeSyntax written) {
    DataType type = new TypeBinder(draft.context()).bindChecked(written);
    if (draft.environment().dialect() != Dialect.ORACLE || !(type instanceof ScalarType scalar)) {
      return type;
    }
    if (scalar.kind() == ScalarType.Kind.CHAR) {
      return ScalarType.ANY_CHAR;
    }
    return scalar.kind() == ScalarType.Kind.DECIMAL && written.anchor() != null
        ? ScalarType.NUMBER
        : scalar.unsized();
  }

  boolean takes(Method method, @Nullable List<TypeSyntax> written) {
    return written == null
        || MethodRules.kindsOf(method.parameters().stream().map(Method.Parameter::type).toList())
            .equals(MethodRules.kindsOf(written.stream().map(this::type).toList()));
  }
}

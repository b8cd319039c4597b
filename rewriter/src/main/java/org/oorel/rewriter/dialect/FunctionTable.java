package org.oorel.rewriter.dialect;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.tree.Expr;

/** The functions that a dialect defines for itself, by name. Filled once, then only read. */
final class FunctionTable {
  static final int ANY_NUMBER = Integer.MAX_VALUE;

  private final Map<String, Definition> functions = new HashMap<>();
  private final Map<String, Expr> niladics = new HashMap<>();

  FunctionTable add(String name, int least, int most, Function<Arguments, Expr> body) {
    return addPartial(name, least, most, arguments -> Optional.of(body.apply(arguments)));
  }

  /** Adds a function whose body leaves some calls to the backend, by returning nothing. */
  FunctionTable addPartial(
      String name, int least, int most, Function<Arguments, Optional<Expr>> body) {
    functions.put(name, new Definition(least, most, body));
    return this;
  }

  FunctionTable addNiladic(String name, Expr value) {
    niladics.put(name, value);
    return this;
  }

  Optional<Expr> call(String name, List<Expr> arguments) {
    Definition definition = functions.get(name);
    if (definition == null) {
      return Optional.empty();
    }
    if (arguments.size() < definition.least() || arguments.size() > definition.most()) {
      throw Problem.WRONG_ARGUMENT_COUNT.because(
          "%s takes %s, not %s.", name, definition.arity(), arguments.size());
    }
    return definition.body().apply(new Arguments(name, arguments));
  }

  Optional<Expr> niladic(String name) {
    return Optional.ofNullable(niladics.get(name));
  }

  private record Definition(int least, int most, Function<Arguments, Optional<Expr>> body) {
    String arity() {
      if (most == ANY_NUMBER) {
        return least + " or more arguments";
      }
      return (least == most ? "" : least + " to ")
          + most
          + (most == 1 ? " argument" : " arguments");
    }
  }
}

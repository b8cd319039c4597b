package org.oorel.rewriter.dialect;

import java.util.List;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.ScalarType.Kind;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Expr.Literal;

/** Db2's functions that are named after the type they cast to, such as {@code DECIMAL(x, 9, 2)}. */
final class Db2Casts {
  private Db2Casts() {}

  static FunctionTable table() {
    FunctionTable table = new FunctionTable();
    for (String name : List.of("SMALLINT", "INTEGER", "INT", "BIGINT", "REAL", "DOUBLE", "DATE")) {
      table.add(name, 1, 1, Db2Casts::cast);
    }
    return table
        .add("VARCHAR", 1, 2, Db2Casts::cast)
        .add("DECIMAL", 1, 3, Db2Casts::cast)
        .add("DEC", 1, 3, Db2Casts::cast);
  }

  private static Expr cast(Arguments arguments) {
    List<Integer> sizes =
        arguments.all().stream().skip(1).map(size -> size(arguments, size)).toList();
    ScalarType named = TypeNames.COMMON.find(arguments.function(), sizes).orElseThrow();
    ScalarType target = named.kind() == Kind.NUMBER ? ScalarType.of(Kind.DECIMAL, 31, 0) : named;
    Expr value = arguments.get(0);
    boolean exact = Scalars.isInteger(target.kind()) || target.kind() == Kind.DECIMAL;
    if (exact && !Scalars.isInteger(Scalars.kindOf(value))) {
      // Db2 drops the digits that a CAST would round.
      Expr scale = Literal.of(target.kind() == Kind.DECIMAL ? target.scale() : 0);
      value =
          Scalars.function(
              "TRUNC", ScalarType.NUMBER, Scalars.cast(value, ScalarType.NUMBER), scale);
    }
    return PlainConversions.cast(value, target);
  }

  private static int size(Arguments arguments, Expr size) {
    return Scalars.numberConstant(size)
        .filter(number -> Scalars.kindOf(size) == Kind.INTEGER)
        .orElseThrow(() -> arguments.unsupported("unless its sizes are integer literals"))
        .intValue();
  }
}

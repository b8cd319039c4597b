package org.oorel.rewriter.bind;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Name;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.syntax.FromSyntax;
import org.oorel.rewriter.tree.Expr;

/**
 * An entry of a FROM clause, as names see it.
 *
 * @param name the alias, or else the table's name; null for a derived table without one
 * @param schema set if {@code name} is a table's own name, which may then be qualified
 * @param pseudoFields columns that can be named but are not part of {@code *}
 * @param row the whole row, if it has a type
 * @param openRange set if the columns are unknown, so that any name may be one of them
 */
record Range(
    @Nullable Name name,
    @Nullable String schema,
    List<Field> fields,
    List<Field> pseudoFields,
    @Nullable Expr row,
    @Nullable String openRange) {
  static Range of(@Nullable Name name, List<Field> fields) {
    return new Range(name, null, fields, List.of(), null, null);
  }

  boolean isCalled(Name wanted) {
    return name != null && name.matches(wanted);
  }

  Range aliased(FromSyntax.@Nullable Alias alias, int at) {
    return alias == null
        ? this
        : new Range(
            alias.name(), null, renamed(fields, alias.columns(), at), pseudoFields, row, openRange);
  }

  static List<Field> renamed(List<Field> fields, List<Name> names, int at) {
    if (names.size() > fields.size()) {
      throw Problem.WRONG_ARGUMENT_COUNT.at(
          at, "%s names are given for %s columns.", names.size(), fields.size());
    }
    return IntStream.range(0, fields.size())
        .mapToObj(i -> i < names.size() ? fields.get(i).renamed(names.get(i)) : fields.get(i))
        .toList();
  }
}

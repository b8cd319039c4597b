package org.oorel.rewriter.bind;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.DataType;
import org.oorel.catalog.Name;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.syntax.Node;

/**
 * The names in sight at one level of a statement.
 *
 * @param fields what {@code *} and unqualified names see; a USING column stands here once
 * @param bare whether paths may start at a column in every dialect, as they do in constraints
 */
record Scope(
    @Nullable Scope outer,
    List<Range> ranges,
    List<Field> fields,
    List<CommonTable> commonTables,
    boolean bare) {
  static final Scope EMPTY = new Scope(null, List.of(), List.of(), List.of(), false);

  /** A query that WITH names, and what it is called in the bound tree. */
  record CommonTable(Name name, String boundName, List<Name> columns, List<DataType> types) {}

  Scope nested(List<Range> newRanges, List<Field> newFields) {
    return new Scope(this, newRanges, newFields, commonTables, bare);
  }

  Scope with(CommonTable table) {
    List<CommonTable> all = new ArrayList<>(commonTables);
    all.add(0, table);
    return new Scope(outer, ranges, fields, all, bare);
  }

  Optional<CommonTable> commonTable(Name name) {
    return commonTables.stream().filter(table -> table.name().matches(name)).findFirst();
  }

  /** This level and those round it, the innermost first. */
  List<Scope> levels() {
    List<Scope> levels = new ArrayList<>();
    for (Scope level = this; level != null; level = level.outer) {
      levels.add(level);
    }
    return levels;
  }

  Optional<Range> range(Name name) {
    return levels().stream()
        .flatMap(level -> level.ranges.stream())
        .filter(range -> range.isCalled(name))
        .findFirst();
  }

  /** The fields of the record variable that a node names, unless a variable hides it. */
  Optional<List<Field>> record(Node node) {
    if (node instanceof Node.Access access
        && access.subject() == null
        && access.arguments() == null) {
      for (Scope level : levels()) {
        Optional<Range> found =
            level.ranges.stream().filter(range -> range.isCalled(access.name())).findFirst();
        if (found.isPresent() || level.field(access.name(), node.at()).isPresent()) {
          return found.map(Range::fields);
        }
      }
    }
    return Optional.empty();
  }

  /** An unqualified column at this level. */
  Optional<Field> field(Name name, int at) {
    return only(fields, name, at)
        .or(
            () ->
                only(
                    ranges.stream().flatMap(range -> range.pseudoFields().stream()).toList(),
                    name,
                    at));
  }

  static Optional<Field> only(List<Field> fields, Name name, int at) {
    List<Field> found = fields.stream().filter(field -> field.name().matches(name)).toList();
    if (found.size() > 1) {
      throw Problem.AMBIGUOUS_NAME.at(
          at,
          "%s could mean %s columns. Qualify it, or give them different names.",
          name,
          found.size());
    }
    return found.stream().findFirst();
  }
}

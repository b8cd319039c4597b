package org.oorel.rewriter.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Behavior;
import org.oorel.catalog.ScalarType;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.lex.Token;
import org.oorel.rewriter.syntax.Mention;
import org.oorel.rewriter.syntax.NamePath;
import org.oorel.rewriter.syntax.ObjectName;
import org.oorel.rewriter.syntax.TypeSyntax;

/** Data types. */
final class TypeParser {
  private static final Set<String> TIME_FIELDS =
      Set.of("YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND", "FRACTION");

  /** The words that may follow a word within one type's name. */
  private static final Map<String, Set<String>> CONTINUATIONS =
      Map.of(
          "DOUBLE", Set.of("PRECISION"),
          "NATIONAL", Set.of("CHAR", "CHARACTER"),
          "CHAR", Set.of("VARYING", "LARGE"),
          "CHARACTER", Set.of("VARYING", "LARGE"),
          "NCHAR", Set.of("VARYING", "LARGE"),
          "BINARY", Set.of("VARYING", "LARGE"),
          "BIT", Set.of("VARYING"),
          "LARGE", Set.of("OBJECT"),
          "LONG", Set.of("RAW", "VARCHAR"));

  private static final Set<String> COLLECTIONS =
      Set.of("SET", "MULTISET", "LIST", "VARRAY", "TABLE");

  private final Cursor in;

  TypeParser(Cursor in) {
    this.in = in;
  }

  TypeSyntax type() {
    int at = in.at();
    if (in.sees("REF") && (in.peek(1).is("(") || in.peek(1).isName())) {
      in.take();
      boolean parenthesised = in.accept("(");
      ObjectName referenced = in.objectName(Mention.Kind.TYPE);
      if (parenthesised) {
        in.expect(")");
      }
      return new TypeSyntax(at, referenced, "REF", List.of(), in.textFrom(at), null);
    }
    if (in.peek().isIn(COLLECTIONS) && (in.peek(1).is("(") || in.peek(1).is("OF"))) {
      throw in.unsupported("unnamed collection types; declare one with CREATE TYPE");
    }
    if (in.sees("ROW", "(")) {
      throw in.unsupported("unnamed row types; declare one with CREATE ROW TYPE");
    }
    TypeSyntax anchored = anchored(at);
    if (anchored != null) {
      return anchored;
    }
    ObjectName name = in.objectName();
    int afterName = in.mark();
    List<String> words = new ArrayList<>(List.of(name.toString()));
    while (in.peek().isIn(CONTINUATIONS.getOrDefault(words.get(words.size() - 1), Set.of()))) {
      words.add(in.take().upper());
    }
    List<Integer> sizes = new ArrayList<>(sizes());
    if (name.name().is("INTERVAL") || name.name().is("DATETIME")) {
      timeFields(words, sizes);
    }
    timeZone(words);
    arraySuffix(words);
    boolean bare = in.mark() == afterName;
    return new TypeSyntax(
        at,
        bare ? in.mention(Mention.Kind.TYPE, name) : null,
        String.join(" ", words),
        sizes,
        in.textFrom(at),
        null);
  }

  /** {@code DAY(2) TO SECOND(3)}, also after an interval literal. */
  void timeFields(List<String> words, List<Integer> sizes) {
    if (in.peek().isIn(TIME_FIELDS)) {
      words.add(in.take().upper());
      sizes.addAll(sizes());
      if (in.sees("TO") && in.peek(1).isIn(TIME_FIELDS)) {
        words.add(in.take().upper());
        words.add(in.take().upper());
        sizes.addAll(sizes());
      }
    }
  }

  /** Reads TABLE OF or VARRAY(n) OF, and gives its limit; null if neither comes next. */
  @Nullable Integer collectionOf() {
    if (in.accept("TABLE", "OF")) {
      return Behavior.Collection.NESTED_TABLE;
    }
    if (!in.accept("VARRAY", "(")
        && !in.accept("VARYING", "ARRAY", "(")
        && !in.accept("ARRAY", "(")) {
      return null;
    }
    int at = in.at();
    int limit = in.integer();
    if (limit < 1) {
      throw Problem.INVALID_DEFINITION.at(at, "A VARRAY has room for at least one element.");
    }
    in.expect(")", "OF");
    return limit;
  }

  private @Nullable TypeSyntax anchored(int at) {
    int start = in.mark();
    boolean like = in.accept("LIKE");
    NamePath path = in.path();
    boolean row = in.accept("%", "ROWTYPE");
    if (like || row || in.accept("%", "TYPE")) {
      return new TypeSyntax(
          at, null, "", List.of(), in.textFrom(at), new TypeSyntax.Anchor(path, row));
    }
    in.reset(start);
    return null;
  }

  private void timeZone(List<String> words) {
    for (String zone : List.of("WITH TIME ZONE", "WITHOUT TIME ZONE", "WITH LOCAL TIME ZONE")) {
      if (in.accept(zone.split(" ", -1))) {
        words.add(zone);
      }
    }
  }

  private void arraySuffix(List<String> words) {
    while (in.sees("[") || in.sees("ARRAY")) {
      words.add("ARRAY");
      in.accept("ARRAY");
      if (in.accept("[") && !in.accept("]")) {
        in.integer();
        in.expect("]");
      }
    }
  }

  private List<Integer> sizes() {
    return in.sees("(") ? in.inParentheses(this::size) : List.of();
  }

  private int size() {
    // A size with a multiplier, as in CLOB(1M), limits only large objects, which are not limited.
    if (in.accept("*")
        || (in.peek().kind() == Token.Kind.BACKEND_LITERAL && !in.take().text().isEmpty())) {
      return ScalarType.UNSET;
    }
    int size = in.integer();
    in.acceptAny("CHAR", "BYTE", "CHARACTERS", "OCTETS");
    return size;
  }
}

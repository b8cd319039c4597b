package org.oorel.rewriter.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A data type.
 *
 * @param name set if the type is a bare name, which may then be a user-defined type; for REF, the
 *     type that it refers to
 * @param words its words in upper case, without sizes
 * @param text the source
 */
public record TypeSyntax(
    int at,
    @Nullable ObjectName name,
    String words,
    List<Integer> sizes,
    String text,
    @Nullable Anchor anchor) {
  /** {@code path%TYPE}, or {@code path%ROWTYPE} if {@code row}. */
  public record Anchor(NamePath path, boolean row) {}
}

package org.oorel.rewriter.parse;

import java.util.ArrayList;
import java.util.List;
import org.oorel.rewriter.syntax.Node;

/** Collects text and operands for a {@link Node.Phrase}. */
final class PhraseBuilder {
  private final int at;
  private final List<String> pieces = new ArrayList<>();
  private final List<Node> holes = new ArrayList<>();
  private final StringBuilder piece = new StringBuilder();

  PhraseBuilder(int at) {
    this.at = at;
  }

  PhraseBuilder text(String text) {
    piece.append(text);
    return this;
  }

  PhraseBuilder hole(Node node) {
    pieces.add(piece.toString());
    piece.setLength(0);
    holes.add(node);
    return this;
  }

  PhraseBuilder list(List<? extends Node> nodes) {
    for (int i = 0; i < nodes.size(); i++) {
      text(i == 0 ? "" : ", ").hole(nodes.get(i));
    }
    return this;
  }

  Node.Phrase build() {
    List<String> all = new ArrayList<>(pieces);
    all.add(piece.toString());
    return new Node.Phrase(at, all, List.copyOf(holes));
  }
}

package org.oorel.rewriter.syntax;

/** An expression with its source, for those that the catalog stores as text. */
public record Fragment(Node node, String text) {}

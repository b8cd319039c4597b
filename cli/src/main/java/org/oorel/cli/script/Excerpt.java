package org.oorel.cli.script;

/** A line of a script and a place in it. */
public record Excerpt(String text, Position position) {}

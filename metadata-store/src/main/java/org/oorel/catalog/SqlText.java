package org.oorel.catalog;

/** Stored source, with what is needed to give it the same meaning on any connection. */
public record SqlText(String text, Dialect dialect, String schema) {}

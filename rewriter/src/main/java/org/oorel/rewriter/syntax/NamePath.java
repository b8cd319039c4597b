package org.oorel.rewriter.syntax;

import java.util.List;
import org.oorel.catalog.Name;

/** A column, or an attribute inside one: {@code home.town}. */
public record NamePath(int at, List<Name> names) {}

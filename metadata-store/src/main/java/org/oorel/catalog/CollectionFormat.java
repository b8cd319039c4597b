package org.oorel.catalog;

import java.util.List;
import java.util.Map;

/**
 * A collection on its way through a statement. It is stored as the rows of a child table, but as a
 * value, parameter or result it is one text, which SQL can both build and take apart:
 *
 * <pre>
 * collection = count ";" { element ";" }
 * element    = part { "," part }
 * part       = "-" | "=" text
 * </pre>
 *
 * <p>A scalar, reference or collection is one part. An object has one for each of the {@code slots}
 * of {@code ObjectShape.ofValue} of the declared element type, in that order. A part is {@code -}
 * for NULL. Its text is what a CAST to VARCHAR gives and a CAST back takes, hexadecimal digits for
 * bytes, with {@link #ESCAPES} applied in order.
 */
public final class CollectionFormat {
  public static final String ELEMENT_END = ";";
  public static final String PART_SEPARATOR = ",";
  public static final String NULL = "-";
  public static final String VALUE = "=";
  public static final List<Map.Entry<String, String>> ESCAPES =
      List.of(Map.entry("%", "%p"), Map.entry(",", "%c"), Map.entry(";", "%s"));

  private CollectionFormat() {}
}

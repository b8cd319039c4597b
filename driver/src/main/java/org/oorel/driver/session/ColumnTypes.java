package org.oorel.driver.session;

import static org.oorel.catalog.ScalarType.UNSET;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.ScalarType.Kind;
import org.oorel.rewriter.backend.Administration.TypeNames;

/** Turns what a backend says about a column's type into a {@link ScalarType}. */
record ColumnTypes(TypeNames names) {
  private static final Pattern SIZE = Pattern.compile("\\((\\d{1,9})(?:, ?(-?\\d{1,9}))?\\)");

  /** Drivers report a length of at least this for a type that was declared without one. */
  private static final int UNLIMITED = 1_000_000_000;

  /** A type that the backend's dictionary has spelled out. */
  ScalarType declared(String typeName, String spelling) {
    Kind kind = kindOf(typeName);
    Matcher size = SIZE.matcher(spelling);
    if (kind == Kind.OTHER || !size.find()) {
      return ScalarType.spelled(kind == Kind.DECIMAL ? names.unsizedDecimal() : kind, spelling);
    }
    int scale = size.group(2) == null ? UNSET : Integer.parseInt(size.group(2));
    return new ScalarType(kind, Integer.parseInt(size.group(1)), scale, spelling);
  }

  /** A type as result set metadata reports it. */
  ScalarType reported(String reportedName, int precision, int scale) {
    String name =
        names.respelled().getOrDefault(reportedName.toLowerCase(Locale.ROOT), reportedName);
    boolean sized = precision > 0 && precision < UNLIMITED;
    return switch (kindOf(name)) {
      case UNKNOWN -> ScalarType.UNKNOWN;
      case DECIMAL -> declared(name, sized ? name + "(" + precision + "," + scale + ")" : name);
      case CHAR, VARCHAR, VARBINARY -> declared(name, sized ? name + "(" + precision + ")" : name);
      case TIME, TIMESTAMP, TIMESTAMP_WITH_ZONE ->
          declared(name, name.replaceFirst("\\w+", "$0(" + scale + ")"));
      case BOOLEAN, SMALLINT, INTEGER, BIGINT, NUMBER, REAL, DOUBLE, CLOB, BLOB, DATE, OTHER ->
          declared(name, name);
    };
  }

  private Kind kindOf(String typeName) {
    return names.kinds().getOrDefault(typeName.toLowerCase(Locale.ROOT), Kind.OTHER);
  }
}

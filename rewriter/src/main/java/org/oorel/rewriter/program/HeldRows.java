package org.oorel.rewriter.program;

import java.util.List;
import java.util.OptionalInt;
import org.oorel.catalog.Attribute;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.DataType;
import org.oorel.catalog.ObjectType;
import org.oorel.catalog.ReferenceType;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.layout.ObjectShape;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Markers;
import org.oorel.rewriter.tree.Query;
import org.oorel.rewriter.tree.Trees;

/** The rules for a result that the driver holds whole, to work on its rows before it shows any. */
final class HeldRows {
  private static final int MOST_BYTES = 32 << 20;
  private static final int BYTES_PER_ROW = 64;
  private static final int BYTES_PER_COLUMN = 32;
  private static final int BYTES_PER_REFERENCE = 4000;

  /** A row of this size is not worth holding. It also stands for a value that has no limit. */
  private static final int TOO_MANY_BYTES = MOST_BYTES / 1000;

  private final Catalog catalog;

  HeldRows(Catalog catalog) {
    this.catalog = catalog;
  }

  /** Whether leaving out or repeating a row changes nothing about the others. */
  static boolean onlyFilters(Query.Select select) {
    return select.from().size() == 1
        && !select.distinct()
        && select.distinctOn().isEmpty()
        && select.groupBy().isEmpty()
        && select.having().equals(Expr.Literal.TRUE)
        && !select.tail().cutsRows()
        && select.tail().locking().isEmpty()
        && !Trees.any(
            select,
            node ->
                Trees.has(node, Expr.Nature.AGGREGATE)
                    || Trees.has(node, Expr.Nature.WINDOW)
                    || Trees.isVolatile(node)
                    || node.equals(Markers.ROW_NUMBER));
  }

  /** How many rows of these types may be held; empty if they are too wide. */
  OptionalInt most(List<DataType> types) {
    int bytes = BYTES_PER_ROW + bytesOf(types);
    return bytes > TOO_MANY_BYTES ? OptionalInt.empty() : OptionalInt.of(MOST_BYTES / bytes);
  }

  /** A generous guess at what values of these types take in the backend's driver. */
  int bytesOf(List<DataType> types) {
    return types.stream().mapToInt(this::bytesOf).sum();
  }

  private int bytesOf(DataType type) {
    if (type instanceof ObjectType object) {
      return bytesOf(ObjectShape.ofValue(catalog, object.typeId()));
    }
    if (type instanceof ReferenceType) {
      return BYTES_PER_REFERENCE;
    }
    ScalarType scalar = ScalarType.storing(type);
    return switch (scalar.kind()) {
      case CLOB, BLOB -> TOO_MANY_BYTES;
      case CHAR, VARCHAR, VARBINARY, OTHER, UNKNOWN ->
          BYTES_PER_COLUMN
              + (scalar.precision() == ScalarType.UNSET
                  ? TOO_MANY_BYTES
                  : Math.min(scalar.precision(), TOO_MANY_BYTES));
      default -> BYTES_PER_COLUMN;
    };
  }

  private int bytesOf(ObjectShape shape) {
    long bytes = BYTES_PER_COLUMN;
    for (Attribute attribute : shape.attributes()) {
      ObjectShape inner = shape.nested().get(attribute.id());
      bytes += inner == null ? bytesOf(attribute.type()) : bytesOf(inner);
    }
    return (int) Math.min(TOO_MANY_BYTES, bytes);
  }
}

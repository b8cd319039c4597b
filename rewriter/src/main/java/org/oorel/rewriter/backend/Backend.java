package org.oorel.rewriter.backend;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.ScalarType;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.tree.Expr;

/**
 * A database's description.
 *
 * @param accounts present with {@link Capability#MANAGED_TABLES}
 * @param rowLocator the pseudo-column that addresses a stored row, if there is one
 */
public record Backend(
    String name,
    Identifiers identifiers,
    Set<Capability> capabilities,
    Set<Gap> gaps,
    ScalarSpellings spellings,
    SchemaSpellings schema,
    Strictness strictness,
    Administration administration,
    @Nullable Accounts accounts,
    int maxColumns,
    @Nullable RowLocator rowLocator) {

  /**
   * A pseudo-column, as SQL, and its type.
   *
   * @param tableColumn the pseudo-column that tells a plain table's partitions apart, if addresses
   *     repeat between them
   * @param follower where an UPDATE moves a row, the function of a table's name and an old address
   *     that gives the new one
   * @param madeUp the address of a row that an outer join has made up, unless that is NULL. A
   *     stored row has it only as the value of its key.
   * @param relatives the other pseudo-columns of a stored row
   */
  public record RowLocator(
      String column,
      ScalarType type,
      @Nullable String tableColumn,
      @Nullable String follower,
      @Nullable Long madeUp,
      Set<String> relatives) {}

  /** The address of the current row of a backend table. */
  public Expr locatorOf(String range) {
    if (rowLocator == null) {
      throw Problem.NOT_SUPPORTED.because(
          "%s cannot address a single row, which this statement needs.", name);
    }
    Expr qualifier = new Expr.Column(range, "", ScalarType.UNKNOWN);
    return new Expr.Operation(
        List.of("", rowLocator.column()),
        List.of(qualifier),
        rowLocator.type(),
        Expr.Nature.FRAGMENT);
  }

  /** Whether this is what {@link #locatorOf} gives, for any table. */
  public boolean isLocator(Expr expr) {
    return rowLocator != null
        && expr instanceof Expr.Operation operation
        && operation.pieces().equals(List.of("", rowLocator.column()));
  }

  public boolean has(Capability capability) {
    return capabilities.contains(capability);
  }

  public boolean lacks(Gap gap) {
    return gaps.contains(gap);
  }

  /** What has to follow a select list that reads no table. */
  public String oneRow() {
    return lacks(Gap.BARE_SELECT) ? administration.catalog().oneRow() : "";
  }
}

package org.oorel.rewriter.plan;

import java.util.List;
import org.oorel.catalog.Slot;

/**
 * Work that the driver does before a statement, because the backend cannot run a routine. Each
 * {@link Code} here reads the statement's parameters from the first slots.
 */
public sealed interface Stage {
  /** Computes one value, which becomes the statement's parameter {@code index}. */
  record Value(int index, Code value) implements Stage {}

  /**
   * Computes a value for each row of a query, and stores it in the {@link StageTable}. An error is
   * stored in place of the value, and fails the statement only if the backend asks for that value.
   *
   * @param inputs its first column is the key, unique in the result. The others go to the slots
   *     from {@code firstSlot} on.
   * @param parts the parts of the value that the statement reads, numbered from 0; a scalar has the
   *     one part {@code Slot.value(AttributePath.ROW)}. Each gets a row, also if it is NULL.
   */
  record Lookup(int site, Plan.Read inputs, int firstSlot, Code value, List<Slot> parts)
      implements Stage {}

  /**
   * Sorts the objects of a query, and stores for each its place in the order, equal for objects
   * that compare as equal and NULL for a null object, as part 0.
   *
   * @param inputs the key, then the object
   * @param comparison the sign of the objects in {@code firstSlot} and in the slot after it
   */
  record Ranking(int site, Plan.Read inputs, int firstSlot, Code comparison) implements Stage {}
}

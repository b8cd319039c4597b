package org.oorel.catalog.layout;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.oorel.catalog.AttributePath;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.Constraint;
import org.oorel.catalog.Slot;
import org.oorel.catalog.Table;

/** Decides which keys need helper columns to bind a subtable's rows and no others. */
public final class HelperColumns {
  private HelperColumns() {}

  /** How a foreign key is stored. */
  public enum ForeignKeyForm {
    /** On the columns themselves. */
    DIRECT,
    /** With a link column, which refers to the member column of a subtable. */
    LINKED,
    /** On copies of the columns, which are NULL outside the subtable that declares it. */
    COPIED
  }

  /**
   * Whether rows outside a table can have values in all these columns. If one column is the
   * subtable's own it is NULL in those rows, and a key passes over them unaided.
   */
  public static boolean sharedWithOthers(
      Catalog catalog, Table table, List<AttributePath> columns) {
    return !table.isRoot()
        && columns.stream().noneMatch(path -> catalog.ownerOf(path.first()) == table.typeId());
  }

  public static ForeignKeyForm formOf(Catalog catalog, Table table, Constraint.ForeignKey key) {
    if (key.target() instanceof Constraint.ManagedTarget target
        && sharedWithOthers(catalog, catalog.table(target.tableId()), target.columns())) {
      return ForeignKeyForm.LINKED;
    }
    return sharedWithOthers(catalog, table, key.columns())
        ? ForeignKeyForm.COPIED
        : ForeignKeyForm.DIRECT;
  }

  /** The helper columns that a constraint needs, each with the table whose rows fill it. */
  public static Map<Slot, Table> neededBy(Catalog catalog, Table table, Constraint constraint) {
    Map<Slot, Table> slots = new LinkedHashMap<>();
    if (constraint instanceof Constraint.ForeignKey key) {
      ForeignKeyForm form = formOf(catalog, table, key);
      if (form == ForeignKeyForm.LINKED
          && key.target() instanceof Constraint.ManagedTarget target) {
        slots.put(Slot.member(target.tableId()), catalog.table(target.tableId()));
        slots.put(Slot.link(key.id()), table);
      } else if (form == ForeignKeyForm.COPIED) {
        key.columns().forEach(path -> slots.put(Slot.copy(key.id(), path), table));
      }
    } else if ((constraint instanceof Constraint.Key
            || (constraint instanceof Constraint.Index index && index.unique()))
        && sharedWithOthers(catalog, table, constraint.columns())) {
      slots.put(Slot.member(table.id()), table);
    }
    return slots;
  }

  /** The helper columns in a root's storage, each with the table whose rows fill it. */
  public static Map<Slot, Table> of(Catalog catalog, int rootId) {
    Map<Slot, Table> slots = new LinkedHashMap<>();
    for (Table table : catalog.all(Table.class)) {
      for (Constraint constraint : table.constraints()) {
        if (table.rootId() == rootId || constraint instanceof Constraint.ForeignKey) {
          slots.putAll(neededBy(catalog, table, constraint));
        }
      }
    }
    slots.values().removeIf(owner -> owner.rootId() != rootId);
    return slots;
  }
}

package org.oorel.rewriter.physical;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.Table;
import org.oorel.rewriter.backend.Backend;
import org.oorel.rewriter.backend.Capability;
import org.oorel.rewriter.plan.Environment;
import org.oorel.rewriter.plan.SchemaChange;

/**
 * The steps from one catalog's backend schema to another's. What is new comes before the switch of
 * catalogs and what is gone after it, so that either catalog finds all that it needs.
 */
public final class Migration {
  private final Backend backend;
  private final Set<Integer> plainIds;
  private final Map<Integer, PhysicalTable> before;
  private final Map<Integer, PhysicalTable> after;
  private final List<Kept> kept = new ArrayList<>();
  private final List<SchemaChange.Step> steps = new ArrayList<>();

  private record Kept(PhysicalTable old, PhysicalTable table, boolean managed) {}

  /** {@code plainIds} are tables that stand in the catalogs only for the sake of this migration. */
  public Migration(Environment before, Catalog after, Set<Integer> plainIds) {
    this.backend = before.backend();
    this.plainIds = plainIds;
    this.before = design(before);
    this.after = design(before.withCatalog(after));
    this.before.forEach(
        (id, old) -> {
          PhysicalTable table = this.after.get(id);
          if (table != null && !table.equals(old)) {
            kept.add(new Kept(old, table, !plainIds.contains(id)));
          }
        });
  }

  private Map<Integer, PhysicalTable> design(Environment environment) {
    Map<Integer, PhysicalTable> tables = new TreeMap<>();
    for (Table table : environment.catalog().all(Table.class)) {
      if (table.isRoot()) {
        tables.put(
            table.id(),
            new TableDesign(environment, table, !plainIds.contains(table.id())).design());
      }
    }
    return tables;
  }

  /**
   * The steps, which can be asked for once.
   *
   * @param fills statements that put rows or values into what is new
   * @param change null if the stored catalog stays as it is
   * @param cascade whether the backend is to drop its own dependents of a dropped table
   */
  public List<SchemaChange.Step> steps(
      List<String> fills, SchemaChange.@Nullable SwitchCatalog change, boolean cascade) {
    List<PhysicalTable> created = only(after, before);
    List<PhysicalTable> dropped = only(before, after);
    kept.forEach(pair -> dropParts(pair, true));
    dropped.forEach(
        table ->
            dropParts(
                new Kept(table, new PhysicalTable("", List.of(), List.of(), List.of()), true),
                true));
    // Rows go before the checks are narrowed, but after the keys that would cascade from them.
    boolean switchesEarly = change != null && !change.deletions().isEmpty();
    if (change != null && switchesEarly) {
      steps.add(change);
    }
    kept.forEach(pair -> dropParts(pair, false));
    missing(sequences(after), sequences(before))
        .forEach(name -> ddl("CREATE SEQUENCE " + name, "DROP SEQUENCE " + name, false));
    kept.forEach(this::addColumns);
    if (created.isEmpty()) {
      fills.forEach(sql -> steps.add(new SchemaChange.Backfill(sql)));
    }
    kept.forEach(pair -> addParts(pair, false));
    created.forEach(this::create);
    if (!created.isEmpty()) {
      fills.forEach(sql -> steps.add(new SchemaChange.Backfill(sql)));
    }
    kept.forEach(pair -> addParts(pair, true));
    if (change != null && !switchesEarly) {
      steps.add(change);
    }
    dropped.forEach(
        table -> ddl("DROP TABLE " + table.name() + (cascade ? " CASCADE" : ""), null, false));
    kept.forEach(this::dropColumns);
    missing(sequences(before), sequences(after))
        .forEach(name -> ddl("DROP SEQUENCE " + name, null, false));
    return List.copyOf(steps);
  }

  private void create(PhysicalTable table) {
    List<String> elements = new ArrayList<>();
    for (PhysicalTable.Column column : table.columns()) {
      boolean notNull =
          table
              .parts()
              .contains(new PhysicalTable.Part(PhysicalTable.Kind.NOT_NULL, column.name(), ""));
      elements.add(column.name() + " " + column.definition() + (notNull ? " NOT NULL" : ""));
    }
    table.parts().stream()
        .filter(
            part ->
                part.kind() == PhysicalTable.Kind.CONSTRAINT
                    || part.kind() == PhysicalTable.Kind.FOREIGN_KEY)
        .forEach(part -> elements.add(part.inline()));
    ddl(
        "CREATE TABLE " + table.name() + " (" + String.join(", ", elements) + ")",
        "DROP TABLE " + table.name(),
        false);
    table.parts().stream()
        .filter(part -> part.kind() == PhysicalTable.Kind.INDEX)
        .forEach(part -> ddl(part.create(table.name()), part.drop(table.name()), false));
  }

  private void addColumns(Kept pair) {
    List<PhysicalTable.Column> added = columnsOnlyIn(pair.table(), pair.old());
    for (List<PhysicalTable.Column> group : inStatements(added)) {
      String definitions =
          group.stream()
              .map(column -> column.name() + " " + column.definition())
              .collect(Collectors.joining(", "));
      ddl(
          "ALTER TABLE "
              + pair.table().name()
              + (group.size() == 1 ? " ADD COLUMN " + definitions : " ADD (" + definitions + ")"),
          dropping(pair, group),
          pair.managed());
    }
    String fills =
        added.stream()
            .filter(column -> column.backfill() != null)
            .map(column -> column.name() + " = " + column.backfill())
            .collect(Collectors.joining(", "));
    if (!fills.isEmpty()) {
      steps.add(new SchemaChange.Backfill("UPDATE " + pair.table().name() + " SET " + fills));
    }
  }

  private void dropColumns(Kept pair) {
    inStatements(columnsOnlyIn(pair.old(), pair.table()))
        .forEach(group -> ddl(dropping(pair, group), null, pair.managed()));
  }

  private static String dropping(Kept pair, List<PhysicalTable.Column> columns) {
    return "ALTER TABLE "
        + pair.table().name()
        + " DROP COLUMN "
        + columns.stream().map(PhysicalTable.Column::name).collect(Collectors.joining(", "));
  }

  /** A backend that copies the table for each statement gets all columns in one. */
  private List<List<PhysicalTable.Column>> inStatements(List<PhysicalTable.Column> columns) {
    return backend.has(Capability.COPIES_TABLE_ON_ALTER) && !columns.isEmpty()
        ? List.of(columns)
        : columns.stream().map(List::of).toList();
  }

  private void addParts(Kept pair, boolean foreignKeys) {
    String table = pair.table().name();
    for (PhysicalTable.Part part : missing(pair.table().parts(), pair.old().parts())) {
      if ((part.kind() == PhysicalTable.Kind.FOREIGN_KEY) == foreignKeys) {
        ddl(part.create(table), part.drop(table), pair.managed());
      }
    }
  }

  private void dropParts(Kept pair, boolean foreignKeys) {
    String table = pair.old().name();
    List<PhysicalTable.Part> gone =
        new ArrayList<>(missing(pair.old().parts(), pair.table().parts()));
    Collections.reverse(gone);
    for (PhysicalTable.Part part : gone) {
      if ((part.kind() == PhysicalTable.Kind.FOREIGN_KEY) == foreignKeys) {
        ddl(Objects.requireNonNull(part.drop(table)), part.create(table), pair.managed());
      }
    }
  }

  private void ddl(String sql, @Nullable String undo, boolean altersTable) {
    steps.add(new SchemaChange.Ddl(sql, undo, altersTable));
  }

  private static List<PhysicalTable.Column> columnsOnlyIn(
      PhysicalTable table, PhysicalTable other) {
    Set<String> names =
        other.columns().stream().map(PhysicalTable.Column::name).collect(Collectors.toSet());
    return table.columns().stream().filter(column -> !names.contains(column.name())).toList();
  }

  private static List<PhysicalTable> only(
      Map<Integer, PhysicalTable> tables, Map<Integer, PhysicalTable> others) {
    return tables.entrySet().stream()
        .filter(entry -> !others.containsKey(entry.getKey()))
        .map(Map.Entry::getValue)
        .toList();
  }

  private static List<String> sequences(Map<Integer, PhysicalTable> tables) {
    return tables.values().stream().flatMap(table -> table.sequences().stream()).toList();
  }

  private static <T> List<T> missing(List<T> these, List<T> from) {
    return these.stream().filter(element -> !from.contains(element)).toList();
  }
}

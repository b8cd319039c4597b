package org.oorel.rewriter.physical;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.oorel.catalog.Attribute;
import org.oorel.catalog.AttributePath;
import org.oorel.catalog.Behavior;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.Constraint;
import org.oorel.catalog.HiddenNames;
import org.oorel.catalog.Name;
import org.oorel.catalog.ObjectType;
import org.oorel.catalog.Slot;
import org.oorel.catalog.Storage;
import org.oorel.catalog.Table;
import org.oorel.catalog.layout.HelperColumns;
import org.oorel.catalog.layout.ObjectShape;
import org.oorel.refusal.Refusal;
import org.oorel.rewriter.backend.Backend;
import org.oorel.rewriter.backend.Capability;
import org.oorel.rewriter.backend.Identifiers;
import org.oorel.rewriter.bind.BindContext;
import org.oorel.rewriter.bind.Defaults;
import org.oorel.rewriter.bind.TableExpressions;
import org.oorel.rewriter.lower.Lowering;
import org.oorel.rewriter.plan.Environment;
import org.oorel.rewriter.print.SqlPrinter;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Exprs;

/** Works out the backend table of one hierarchy, with all that enforces its rules. */
final class TableDesign {
  private final BindContext context;
  private final Catalog catalog;
  private final Backend backend;
  private final Identifiers identifiers;
  private final Table root;
  private final Storage storage;
  private final boolean managed;
  private final Map<Slot, Table> helpers;
  private final LinkDesign links;
  private final Set<PhysicalTable.Part> parts = new LinkedHashSet<>();

  /** A table that is not {@code managed} is a plain one in a vendor's words: nothing is hidden. */
  TableDesign(Environment environment, Table root, boolean managed) {
    this.context = new BindContext(environment);
    this.catalog = environment.catalog();
    this.backend = environment.backend();
    this.identifiers = backend.identifiers();
    this.root = root;
    this.storage = catalog.storage(root);
    this.managed = managed;
    this.links = new LinkDesign(catalog, backend, root);
    this.helpers = HelperColumns.of(catalog, root.id());
  }

  PhysicalTable design() {
    if (root.hasType()) {
      // Only a VARRAY can have null objects among its elements.
      if (root.owner()
          .filter(
              owner ->
                  catalog.limitOf(catalog.attribute(owner.path().last()).type())
                      != Behavior.Collection.NESTED_TABLE)
          .isEmpty()) {
        notNull(Slot.ROW_TYPE);
      }
      String index = hidden(HiddenNames.typeIndex(root.id()));
      parts.add(
          new PhysicalTable.Part(
              PhysicalTable.Kind.INDEX,
              schema() + index,
              "CREATE INDEX " + index + " ON " + name(storage) + " (" + name(Slot.ROW_TYPE) + ")"));
    }
    parts.addAll(links.parts());
    objectRules();
    for (int id : catalog.withDescendants(root.id())) {
      Table table = catalog.table(id);
      table.constraints().forEach(constraint -> add(table, constraint));
    }
    referencedKeys();
    helperChecks();
    List<PhysicalTable.Part> ordered =
        parts.stream().sorted(Comparator.comparing(PhysicalTable.Part::kind)).toList();
    return new PhysicalTable(
        name(storage),
        storage.columns().stream().map(this::column).toList(),
        ordered,
        Stream.concat(sequences().stream(), links.sequences().stream()).toList());
  }

  private PhysicalTable.Column column(Storage.Column column) {
    Slot slot = column.slot();
    StringBuilder definition = new StringBuilder(backend.spellings().type(column.type()));
    links
        .counter(slot)
        .ifPresent(next -> definition.append(" DEFAULT (").append(print(next)).append(')'));
    if (slot.role() == Slot.Role.VALUE) {
      Attribute attribute = catalog.attribute(slot.path().last());
      definition.append(attribute.backendClauses() == null ? "" : " " + attribute.backendClauses());
      if (column.type().spelling() != null
          && !(slot.path().steps().size() == 1 && catalog.columnsOf(root).contains(attribute))) {
        // A domain's default must not reach null objects, or rows of types without this attribute.
        definition.append(" DEFAULT NULL");
      } else if (slot.path().steps().size() == 1 && Defaults.heldByBackend(root, attribute)) {
        Defaults.ofAttribute(context, attribute)
            .ifPresent(
                value ->
                    definition
                        .append(" DEFAULT (")
                        .append(print(TableExpressions.withoutCalls(value, Refusal.NOWHERE)))
                        .append(')'));
      }
    }
    return new PhysicalTable.Column(
        identifiers.quoted(column.name()),
        definition.toString(),
        helpers.containsKey(slot) ? print(helperValue(slot)) : null);
  }

  private List<String> sequences() {
    return ObjectShape.ofRow(catalog, root).attributes().stream()
        .filter(Attribute::serial)
        .map(attribute -> schema() + hidden(HiddenNames.serialCounter(root.id(), attribute.id())))
        .toList();
  }

  /** What the types themselves demand: closed columns, and fields that are NOT NULL. */
  private void objectRules() {
    Map<Integer, List<Expr>> required = new LinkedHashMap<>();
    ObjectShape.ofRow(catalog, root)
        .forEach(
            AttributePath.ROW,
            (path, shape) -> {
              if (shape.closed()) {
                check(
                    hidden(HiddenNames.allowedTypes(root.id(), path)),
                    Exprs.isAmong(value(Slot.typeId(path)), shape.typeIds()));
              }
              for (Attribute attribute :
                  shape.attributes().stream().filter(Attribute::notNull).toList()) {
                Slot slot = slotOf(path.then(attribute.id()));
                if (path.isRow() && catalog.columnsOf(root).contains(attribute)) {
                  notNull(slot);
                } else {
                  List<Integer> holders =
                      shape.typeIds().stream()
                          .filter(id -> catalog.isWithin(id, catalog.ownerOf(attribute.id())))
                          .toList();
                  required
                      .computeIfAbsent(attribute.id(), id -> new ArrayList<>())
                      .add(
                          implies(
                              Exprs.isAmong(value(Slot.typeId(path)), holders),
                              Exprs.isNotNull(value(slot))));
                }
              }
            });
    required.forEach(
        (attributeId, conditions) -> {
          int tableId =
              catalog.withDescendants(root.id()).stream()
                  .filter(id -> catalog.table(id).typeId() == catalog.ownerOf(attributeId))
                  .findFirst()
                  .orElse(root.id());
          check(hidden(HiddenNames.notNull(attributeId, tableId)), Exprs.and(conditions));
        });
  }

  private void add(Table table, Constraint constraint) {
    if (constraint instanceof Constraint.NotNull) {
      notNull(table, constraint);
    } else if (constraint instanceof Constraint.Check check) {
      Expr condition = TableExpressions.bind(context, table, check.condition());
      check(name(constraint), Exprs.choose(holds(table), condition, Expr.Literal.TRUE));
    } else if (constraint instanceof Constraint.Key key) {
      if (key.primary()) {
        notNull(table, key);
      }
      constraint(
          name(key),
          (key.primary() && table.isRoot() ? "PRIMARY KEY " : "UNIQUE ")
              + keyColumns(table, key.columns()));
    } else if (constraint instanceof Constraint.ForeignKey key) {
      foreignKey(table, key);
    } else if (constraint instanceof Constraint.Scope scope) {
      check(
          name(scope),
          Exprs.choose(
              holds(table),
              links.inScope(Slot.value(scope.column()), scope.targetId()),
              Expr.Literal.TRUE));
    } else if (constraint instanceof Constraint.Index index) {
      index(table, index);
    }
  }

  private void notNull(Table table, Constraint constraint) {
    List<Slot> slots = constraint.columns().stream().map(this::slotOf).toList();
    if (table.isRoot()) {
      slots.forEach(this::notNull);
    } else {
      check(
          hidden(HiddenNames.notNull(constraint.id(), table.id())),
          implies(
              holds(table),
              Exprs.and(slots.stream().map(slot -> Exprs.isNotNull(value(slot))).toList())));
    }
  }

  private void notNull(Slot slot) {
    parts.add(new PhysicalTable.Part(PhysicalTable.Kind.NOT_NULL, name(slot), ""));
  }

  private void foreignKey(Table table, Constraint.ForeignKey key) {
    HelperColumns.ForeignKeyForm form = HelperColumns.formOf(catalog, table, key);
    List<String> columns = new ArrayList<>();
    key.columns()
        .forEach(
            path ->
                columns.add(
                    name(
                        form == HelperColumns.ForeignKeyForm.COPIED
                            ? Slot.copy(key.id(), path)
                            : Slot.value(path))));
    if (form == HelperColumns.ForeignKeyForm.LINKED) {
      columns.add(name(Slot.link(key.id())));
    }
    String target;
    if (key.target() instanceof Constraint.ManagedTarget referenced) {
      Table parent = catalog.table(referenced.tableId());
      target = name(catalog.storage(parent)) + " " + keyColumns(parent, referenced.columns());
    } else {
      Constraint.PlainTarget plain = (Constraint.PlainTarget) key.target();
      target =
          identifiers.quoted(plain.schema(), plain.table())
              + " "
              + list(plain.columns().stream().map(identifiers::quoted).toList());
    }
    String definition =
        "FOREIGN KEY "
            + list(columns)
            + " REFERENCES "
            + target
            + action("DELETE", key.onDelete())
            + action("UPDATE", key.onUpdate())
            + " "
            + key.timing();
    parts.add(
        new PhysicalTable.Part(PhysicalTable.Kind.FOREIGN_KEY, name(key), definition.strip()));
  }

  private static String action(String event, Constraint.Action action) {
    return action == Constraint.Action.NO_ACTION
        ? ""
        : " ON " + event + " " + action.name().replace('_', ' ');
  }

  /** A key that a subtable inherits has to be narrowed before a foreign key can refer to it. */
  private void referencedKeys() {
    for (Table table : catalog.all(Table.class)) {
      for (Constraint constraint : table.constraints()) {
        if (constraint instanceof Constraint.ForeignKey key
            && key.target() instanceof Constraint.ManagedTarget target
            && catalog.table(target.tableId()).rootId() == root.id()
            && HelperColumns.formOf(catalog, table, key) == HelperColumns.ForeignKeyForm.LINKED) {
          // H2 lets a foreign key lean on any equal key, so they share one, named for the columns.
          String columns = keyColumns(catalog.table(target.tableId()), target.columns());
          if (parts.stream().noneMatch(part -> part.definition().equals("UNIQUE " + columns))) {
            constraint(
                hidden(HiddenNames.referencedKey(target.tableId(), target.columns())),
                "UNIQUE " + columns);
          }
        }
      }
    }
  }

  private void index(Table table, Constraint.Index index) {
    List<Expr> keys =
        index.keys().stream()
            .map(key -> lower(TableExpressions.bind(context, table, key.expression())))
            .toList();
    if (!index.enabled()
        || !(backend.has(Capability.EXPRESSION_INDEXES)
            || keys.stream().allMatch(Expr.Column.class::isInstance))) {
      return;
    }
    List<String> columns = new ArrayList<>();
    for (int i = 0; i < keys.size(); i++) {
      Expr key = keys.get(i);
      columns.add(
          (key instanceof Expr.Column
                  ? print(key)
                  : "(" + print(Exprs.when(holds(table), key)) + ")")
              + (index.keys().get(i).descending() ? " DESC" : ""));
    }
    HelperColumns.neededBy(catalog, table, index)
        .keySet()
        .forEach(member -> columns.add(name(member)));
    String definition =
        "CREATE "
            + (index.unique() ? "UNIQUE " : "")
            + "INDEX "
            + name(index)
            + " ON "
            + name(storage)
            + " "
            + list(columns);
    parts.add(new PhysicalTable.Part(PhysicalTable.Kind.INDEX, schema() + name(index), definition));
  }

  /** A writer that does not know of a helper column yet gets an error, and not round the key. */
  private void helperChecks() {
    Map<Integer, List<Expr>> checks = new LinkedHashMap<>();
    helpers.forEach(
        (slot, owner) -> {
          List<Expr> ways =
              new ArrayList<>(
                  List.of(Exprs.compare(value(slot), "IS NOT DISTINCT FROM", helperValue(slot))));
          if (slot.role() == Slot.Role.LINK) {
            owner.constraints().stream()
                .filter(key -> key.id() == slot.ownerId())
                .flatMap(key -> key.columns().stream())
                .forEach(path -> ways.add(Exprs.isNull(value(Slot.value(path)))));
          }
          checks.computeIfAbsent(slot.ownerId(), id -> new ArrayList<>()).add(Exprs.or(ways));
        });
    checks.forEach(
        (ownerId, conditions) ->
            check(hidden(HiddenNames.helperCheck(ownerId)), Exprs.and(conditions)));
  }

  private Expr helperValue(Slot slot) {
    return Exprs.when(
        holds(Objects.requireNonNull(helpers.get(slot))),
        slot.role() == Slot.Role.COPY ? value(Slot.value(slot.path())) : Expr.Literal.of(1));
  }

  /** Whether a row belongs to a table or its subtables. */
  private Expr holds(Table table) {
    return table.isRoot()
        ? Expr.Literal.TRUE
        : Exprs.isAmong(value(Slot.ROW_TYPE), ObjectShape.rowTypes(catalog, table));
  }

  private static Expr implies(Expr premise, Expr conclusion) {
    return Exprs.or(List.of(Exprs.not(premise), conclusion));
  }

  private String keyColumns(Table table, List<AttributePath> paths) {
    Storage stored = catalog.storage(table);
    Stream<Slot> member =
        !paths.isEmpty() && HelperColumns.sharedWithOthers(catalog, table, paths)
            ? Stream.of(Slot.member(table.id()))
            : Stream.empty();
    return list(
        Stream.concat(
                paths.stream().map(path -> path.isRow() ? Slot.IDENTITY : Slot.value(path)), member)
            .map(slot -> identifiers.quoted(stored.column(slot).name()))
            .toList());
  }

  private void check(String name, Expr condition) {
    constraint(name, "CHECK (" + print(condition) + ")");
  }

  private void constraint(String name, String definition) {
    parts.add(new PhysicalTable.Part(PhysicalTable.Kind.CONSTRAINT, name, definition));
  }

  private Slot slotOf(AttributePath path) {
    return catalog.attribute(path.last()).type() instanceof ObjectType
        ? Slot.typeId(path)
        : Slot.value(path);
  }

  private Expr value(Slot slot) {
    return new Expr.Column("", storage.column(slot).name(), storage.column(slot).type());
  }

  private Expr lower(Expr expr) {
    return new Lowering(catalog, backend).expression(expr);
  }

  private String print(Expr expr) {
    return SqlPrinter.constant(lower(expr), backend);
  }

  private String name(Constraint constraint) {
    Name name = constraint.name();
    if (name != null && identifiers.fits(identifiers.fold(name))) {
      return identifiers.quoted(identifiers.fold(name));
    }
    return managed || name != null ? hidden(HiddenNames.constraint(constraint.id())) : "";
  }

  private String name(Slot slot) {
    return identifiers.quoted(storage.column(slot).name());
  }

  private String name(Storage stored) {
    return identifiers.quoted(stored.schema(), stored.tableName());
  }

  private String schema() {
    return identifiers.quoted(storage.schema()) + ".";
  }

  private String hidden(String name) {
    return identifiers.quoted(identifiers.cut(identifiers.fold(name)));
  }

  private static String list(List<String> names) {
    return names.isEmpty() ? "" : "(" + String.join(", ", names) + ")";
  }
}

package org.oorel.rewriter.define;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.oorel.catalog.Attribute;
import org.oorel.catalog.DataType;
import org.oorel.catalog.Name;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.SchemaObject;
import org.oorel.catalog.Table;
import org.oorel.rewriter.backend.Capability;
import org.oorel.rewriter.syntax.Definition;
import org.oorel.rewriter.syntax.ObjectName;
import org.oorel.rewriter.syntax.TableElement;

/** Oracle's whole numbers are decimals, which PostgreSQL does not let refer to an integer key. */
record IntegerKeys(Draft draft, Definition.CreateTable create) {
  private static final ScalarType ORACLE_INTEGER = ScalarType.of(ScalarType.Kind.DECIMAL, 38, 0);
  private static final Set<ScalarType.Kind> INTEGERS =
      Set.of(ScalarType.Kind.SMALLINT, ScalarType.Kind.INTEGER, ScalarType.Kind.BIGINT);

  /** The column, as an integer if a foreign key needs that. */
  Attribute fitted(Attribute column) {
    boolean needed =
        draft.environment().backend().has(Capability.STRICT_INTEGERS)
            && (column.type().equals(ORACLE_INTEGER) || column.type().equals(ScalarType.NUMBER))
            && create.elements().stream()
                .anyMatch(
                    element ->
                        element instanceof TableElement.Rule rule
                            && rule.condition() instanceof TableElement.ForeignKey key
                            && refersToInteger(column, key));
    return needed ? column.withType(ScalarType.BIGINT) : column;
  }

  private boolean refersToInteger(Attribute column, TableElement.ForeignKey key) {
    if (key.columns().size() != 1
        || !key.columns().get(0).names().get(0).matches(column.name())
        || key.table().name().matches(create.name().name())) {
      return false;
    }
    Map<Name, DataType> types = columnsOf(key.table());
    // Where the key is not named, any integer column may be it, which harms no whole number.
    return types.entrySet().stream()
        .filter(
            target ->
                key.referenced().isEmpty()
                    ? column.type().equals(ORACLE_INTEGER)
                    : key.referenced().get(0).names().get(0).matches(target.getKey()))
        .anyMatch(
            target ->
                target.getValue() instanceof ScalarType type && INTEGERS.contains(type.kind()));
  }

  private Map<Name, DataType> columnsOf(ObjectName name) {
    Map<Name, DataType> types = new HashMap<>();
    SchemaObject managed = draft.resolver().findRelation(name).orElse(null);
    if (managed instanceof Table table) {
      draft.catalog().columnsOf(table).forEach(column -> types.put(column.name(), column.type()));
    } else if (managed == null) {
      draft
          .resolver()
          .plain(name)
          .columns()
          .forEach(column -> types.put(draft.identifiers().unfold(column.name()), column.type()));
    }
    return types;
  }
}

package org.oorel.catalog.store;

import java.util.List;
import org.oorel.catalog.Dialect;
import org.oorel.catalog.QualifiedName;
import org.oorel.catalog.SqlText;
import org.oorel.catalog.Trigger;

/** How triggers are stored. */
final class TriggerFormat implements ObjectFormat<Trigger> {
  private static final Field<Integer> TABLE_ID = Field.integer("table_id");
  private static final Field<Boolean> ENABLED = Field.flag("is_enabled");
  private static final Field<SqlText> DEFINITION = Fields.sqlText("definition");
  private static final CatalogTable TRIGGERS =
      CatalogTable.of("triggers", TABLE_ID, ENABLED, DEFINITION);

  @Override
  public String kind() {
    return "TRIGGER";
  }

  @Override
  public Class<Trigger> type() {
    return Trigger.class;
  }

  @Override
  public List<CatalogTable> tables() {
    return List.of(TRIGGERS);
  }

  @Override
  public void write(Trigger trigger, ObjectRows rows) {
    rows.add(TRIGGERS)
        .set(TABLE_ID, trigger.tableId())
        .set(ENABLED, trigger.enabled())
        .set(DEFINITION, trigger.definition());
  }

  @Override
  public Trigger read(int id, QualifiedName name, Dialect dialect, ObjectRows rows) {
    Row row = rows.only(TRIGGERS);
    return new Trigger(id, name, dialect, row.get(TABLE_ID), row.get(ENABLED), row.get(DEFINITION));
  }
}

package org.oorel.driver.session;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.Dialect;
import org.oorel.catalog.Name;
import org.oorel.catalog.QualifiedName;
import org.oorel.catalog.UserType;
import org.oorel.rewriter.plan.Effect;
import org.oorel.rewriter.plan.Environment;
import org.oorel.rewriter.plan.Plan;
import org.oorel.rewriter.plan.SchemaChange;

/** DDL plans with chosen steps, for failures that no statement brings about reliably. */
final class Definitions {
  static final SchemaChange.Step SWITCH = new SchemaChange.SwitchCatalog(List.of());

  private Definitions() {}

  static Planned planned(Plan plan) {
    return new Planned("", plan, Effect.DDL, Catalog.EMPTY, new Planned.Premises(null, Map.of()));
  }

  static Planned define(Function<Environment, SchemaChange> change) {
    return planned(new Plan.Define(change));
  }

  /** Adds a type by these steps. */
  static Planned addType(String name, SchemaChange.Step... steps) {
    return define(
        environment -> {
          Catalog before = environment.catalog();
          QualifiedName qualified =
              new QualifiedName(environment.currentSchema(), Name.unquoted(name));
          UserType type =
              new UserType(
                  before.nextId(),
                  qualified,
                  Dialect.ORACLE,
                  List.of(),
                  null,
                  false,
                  true,
                  List.of(),
                  List.of(),
                  List.of());
          return new SchemaChange(
              before.with(type).withNextId(type.id() + 1),
              List.of(steps),
              List.of("added " + name));
        });
  }

  static SchemaChange.Step createTable(String name) {
    return new SchemaChange.Ddl("CREATE TABLE " + name + " (n INT)", "DROP TABLE " + name, false);
  }

  static List<String> typeNames(Session session) throws SQLException {
    return session.catalog().objects().stream().map(type -> type.name().name().text()).toList();
  }
}

package org.oorel.rewriter.define;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.oorel.catalog.Attribute;
import org.oorel.catalog.Constraint;
import org.oorel.catalog.Dialect;
import org.oorel.catalog.Name;
import org.oorel.catalog.SchemaObject;
import org.oorel.catalog.Table;
import org.oorel.catalog.UserType;
import org.oorel.catalog.View;
import org.oorel.catalog.rules.Dependents;
import org.oorel.catalog.rules.TableRules;
import org.oorel.catalog.rules.TypeRules;
import org.oorel.refusal.Problem;
import org.oorel.refusal.Refusal;
import org.oorel.rewriter.syntax.Definition;

/** ALTER TYPE ... ADD and DROP ATTRIBUTE. Stored values follow: a new attribute is NULL in them. */
record AlterAttributes(Draft draft) {
  void apply(Definition.AlterAttributes alter) {
    UserType type = draft.resolver().structuredType(alter.type());
    int at = alter.type().at();
    if (!alter.cascade()) {
      draft.catalog().withDescendants(type.id()).stream()
          .flatMap(id -> Dependents.of(draft.catalog(), id).stream())
          .filter(
              dependent ->
                  dependent instanceof Table
                      || (dependent instanceof UserType && type.dialect() == Dialect.ORACLE))
          .findFirst()
          .ifPresent(
              dependent -> {
                throw Problem.DEPENDENTS_EXIST.at(
                    at, "%s depends on %s. Say CASCADE.", dependent, type);
              });
    }
    List<Attribute> attributes = new ArrayList<>(type.attributes());
    Set<Integer> dropped = new HashSet<>();
    for (Name name : alter.dropped()) {
      Attribute attribute =
          attributes.stream()
              .filter(candidate -> candidate.name().matches(name))
              .findFirst()
              .orElseThrow(
                  () ->
                      Problem.UNKNOWN_COLUMN.at(
                          at, "%s itself declares no attribute %s.", type, name));
      requireFree(attribute, at);
      attributes.remove(attribute);
      dropped.add(attribute.id());
    }
    for (Attribute added : Attributes.ofType(draft, alter.added(), type.dialect())) {
      if (added.serial() || added.notNull()) {
        throw Problem.NOT_SUPPORTED.at(
            at, "An attribute that is added to a type can be neither SERIAL nor NOT NULL.");
      }
      attributes.add(added);
    }
    draft.put(type.withMembers(attributes, type.methods()));
    Constraints.removeBroken(draft, dropped);
    try {
      draft
          .catalog()
          .withDescendants(type.id())
          .forEach(id -> TypeRules.check(draft.catalog(), draft.catalog().type(id)));
      draft.catalog().all(Table.class).forEach(table -> TableRules.check(draft.catalog(), table));
      draft.layOut();
    } catch (Refusal refusal) {
      throw refusal.at(at);
    }
  }

  private void requireFree(Attribute attribute, int at) {
    for (SchemaObject object : draft.catalog().objects()) {
      boolean identifies =
          object instanceof Table table
              ? table
                  .constraints(Constraint.Identifier.class)
                  .flatMap(key -> key.columns().stream())
                  .anyMatch(path -> path.steps().contains(attribute.id()))
              : object instanceof View view
                  ? view.identifierIds().contains(attribute.id())
                  : object instanceof UserType type
                      && type.behaviors().stream()
                          .anyMatch(behavior -> Dependents.names(behavior, attribute.id()));
      if (identifies) {
        throw Problem.DEPENDENTS_EXIST.at(
            at,
            "%s identifies or orders the values of %s, so it cannot be dropped.",
            attribute.name(),
            object);
      }
    }
  }
}

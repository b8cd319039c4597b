package org.oorel.rewriter.define;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.AttributePath;
import org.oorel.catalog.Behavior;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.Constraint;
import org.oorel.catalog.DataType;
import org.oorel.catalog.Dialect;
import org.oorel.catalog.ReferenceType;
import org.oorel.catalog.SchemaObject;
import org.oorel.catalog.Table;
import org.oorel.catalog.UserType;
import org.oorel.catalog.View;
import org.oorel.catalog.rules.TableRules;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.syntax.ObjectName;
import org.oorel.rewriter.syntax.TableElement;
import org.oorel.rewriter.syntax.TypeSyntax;

/** Scopes, foreign keys on references, and how a table's rows get their identities. */
record ReferenceRules(Draft draft) {
  /** The table or view that is to be the scope of a column of this type. */
  SchemaObject scope(DataType type, ObjectName name) {
    if (!(type instanceof ReferenceType reference)) {
      throw Problem.TYPE_MISMATCH.at(name.at(), "Only a reference can have a scope.");
    }
    SchemaObject target = draft.resolver().findRelation(name).orElse(null);
    if (target == null) {
      draft.resolver().plain(name);
    }
    int typeId =
        target instanceof Table table && table.hasIdentity()
            ? table.typeId()
            : target instanceof View view && view.dialect() == Dialect.ORACLE
                ? view.typeId()
                : Table.NO_TYPE;
    if (target == null
        || typeId == Table.NO_TYPE
        || !draft.catalog().isWithin(typeId, reference.typeId())) {
      throw Problem.TYPE_MISMATCH.at(
          name.at(),
          "%s is not a table of %s, so it cannot be the scope of a %s.",
          name,
          draft.catalog().type(reference.typeId()),
          draft.catalog().describe(type));
    }
    // An identity tells the hierarchy of its row. Only the reference's type can tell the subtable.
    if (typeId != reference.typeId() && draft.catalog().withAncestors(target.id()).size() > 1) {
      throw Problem.NOT_SUPPORTED.at(
          name.at(),
          "With %s as its scope, the reference has to be a REF(%s).",
          name,
          draft.catalog().type(typeId));
    }
    return target;
  }

  /** What a foreign key on a reference refers to: the identities of the scope's hierarchy. */
  Constraint.Target identities(SchemaObject scope) {
    if (scope instanceof Table table) {
      return new Constraint.ManagedTarget(table.rootId(), List.of(AttributePath.ROW));
    }
    throw Problem.WRONG_KIND_OF_OBJECT.because(
        "References into the view %s cannot be checked.", scope);
  }

  /** How a new root makes identities, unless the system counts them. */
  Optional<Constraint> identifier(Table root, TableElement.@Nullable Generation stated, int at) {
    Catalog catalog = draft.catalog();
    if (stated == TableElement.Generation.PRIMARY_KEY) {
      Constraint.Key key =
          TableRules.keysOf(catalog, root).stream()
              .filter(candidate -> candidate.primary() && root.kind() == Table.Kind.OBJECT)
              .findFirst()
              .orElseThrow(
                  () ->
                      Problem.INVALID_DEFINITION.at(
                          at,
                          "OBJECT IDENTIFIER IS PRIMARY KEY needs an object table with a primary key."));
      return Optional.of(new Constraint.Identifier(draft.newId(), key.columns()));
    }
    Optional<Behavior.Identifier> declared =
        root.hasType()
            ? catalog
                .type(catalog.withAncestors(root.typeId()).get(0))
                .behavior(Behavior.Identifier.class)
            : Optional.empty();
    TableElement.Generation implied =
        declared
            .map(
                identifier ->
                    identifier.source() == null
                        ? TableElement.Generation.DERIVED
                        : TableElement.Generation.USER)
            .orElse(TableElement.Generation.SYSTEM);
    if (stated != null && stated != implied) {
      throw Problem.INVALID_DEFINITION.at(
          at,
          "The identifiers of %s are %s, as its type says. USER GENERATED goes with REF USING, and DERIVED with REF FROM.",
          root,
          implied);
    }
    if (implied == TableElement.Generation.USER && root.selfReference() == null) {
      throw Problem.INVALID_DEFINITION.at(
          at,
          "The user gives the identifiers of %s, so it needs REF IS name USER GENERATED.",
          root);
    }
    return declared.map(
        identifier ->
            new Constraint.Identifier(
                draft.newId(),
                identifier.attributeIds().stream().map(AttributePath.ROW::then).toList()));
  }

  /** Declares the types that a definition refers to before they exist, as Oracle does. */
  void declareMissing(List<TypeSyntax> types) {
    for (TypeSyntax type : types) {
      ObjectName name = type.name();
      if (type.words().equals("REF") && name != null && draft.resolver().findType(name).isEmpty()) {
        draft.put(
            new UserType(
                draft.newId(),
                draft.resolver().qualify(name),
                Dialect.ORACLE,
                List.of(),
                null,
                false,
                true,
                List.of(),
                List.of(),
                List.of()));
      }
    }
  }
}

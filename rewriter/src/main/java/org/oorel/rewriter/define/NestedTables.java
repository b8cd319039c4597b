package org.oorel.rewriter.define;

import java.util.List;
import org.oorel.catalog.AttributePath;
import org.oorel.catalog.QualifiedName;
import org.oorel.catalog.Table;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.bind.BindContext;
import org.oorel.rewriter.bind.TableExpressions;
import org.oorel.rewriter.syntax.Definition;
import org.oorel.rewriter.syntax.Node;
import org.oorel.rewriter.syntax.ObjectName;

/** NESTED TABLE ... STORE AS, which names a collection's child table and constrains it. */
record NestedTables(Draft draft) {
  void store(int ownerId, List<Definition.StoreAs> clauses) {
    for (Definition.StoreAs clause : clauses) {
      draft.layOut();
      Table child =
          BindContext.at(
              clause.at(), () -> childOf(draft.catalog().table(ownerId), clause.collection()));
      QualifiedName name = new QualifiedName(child.name().schema(), clause.name().name());
      draft.isFree(name, clause.name(), Definition.IfPresent.FAIL);
      List<Table.Restriction> restrictions = child.restrictions();
      ObjectName only = clause.onlyType();
      if (clause.closed() || only != null) {
        int typeId = only == null ? child.typeId() : draft.resolver().structuredType(only).id();
        if (!child.hasType() || !draft.catalog().isWithin(typeId, child.typeId())) {
          throw Problem.INVALID_DEFINITION.at(
              clause.at(), "The elements of this collection cannot be closed to that type.");
        }
        restrictions = List.of(new Table.Restriction(AttributePath.ROW, typeId, only == null));
      }
      draft.put(child.withName(name).withRestrictions(restrictions));
      new Constraints(draft, child.id()).add(clause.elements());
      store(child.id(), clause.nested());
    }
  }

  private Table childOf(Table owner, Node collection) {
    return TableExpressions.childTable(draft.context(), owner, collection)
        .orElseThrow(
            () ->
                Problem.WRONG_KIND_OF_OBJECT.because(
                    "This is not a collection in the rows of %s.", owner));
  }
}

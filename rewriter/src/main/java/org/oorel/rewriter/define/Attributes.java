package org.oorel.rewriter.define;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Attribute;
import org.oorel.catalog.DataType;
import org.oorel.catalog.Dialect;
import org.oorel.catalog.Name;
import org.oorel.catalog.ObjectType;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.SqlText;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.bind.BindContext;
import org.oorel.rewriter.bind.Defaults;
import org.oorel.rewriter.bind.TypeBinder;
import org.oorel.rewriter.syntax.Fragment;
import org.oorel.rewriter.syntax.TableElement;
import org.oorel.rewriter.syntax.TypeSyntax;

/** Makes attributes of column definitions. */
final class Attributes {
  private static final Map<String, ScalarType> SERIALS =
      Map.of(
          "SERIAL",
          ScalarType.INTEGER,
          "SERIAL8",
          ScalarType.BIGINT,
          "BIGSERIAL",
          ScalarType.BIGINT);

  private Attributes() {}

  static Attribute of(Draft draft, TableElement.Column column, boolean notNull) {
    BindContext context = draft.context();
    TypeSyntax written = column.type();
    // Elsewhere SERIAL is the backend's own word, with the backend's meaning.
    ScalarType serial =
        context.environment().dialect() == Dialect.INFORMIX ? SERIALS.get(written.words()) : null;
    if (serial != null && !written.sizes().isEmpty() && !written.sizes().equals(List.of(1))) {
      throw Problem.NOT_SUPPORTED.at(
          written.at(),
          "A SERIAL counter starts at 1. Insert a row with a higher number to move it on.");
    }
    DataType type =
        serial != null
            ? serial
            : SERIALS.containsKey(written.words())
                ? ScalarType.spelled(ScalarType.Kind.BIGINT, written.text())
                : new TypeBinder(context).bindChecked(written);
    if (column.backendClauses() != null && type instanceof ObjectType) {
      throw Problem.INVALID_DEFINITION.at(
          column.at(),
          "%s is an object, so it can have no collation and no identity.",
          column.name());
    }
    return new Attribute(
        draft.newId(),
        column.name(),
        type,
        notNull || serial != null,
        serial != null,
        defaultValue(draft, column.defaultValue(), type, column.name()),
        column.backendClauses());
  }

  static @Nullable SqlText defaultValue(
      Draft draft, @Nullable Fragment value, DataType type, Name name) {
    if (value == null) {
      return null;
    }
    Defaults.check(draft.context(), value.node(), type, name);
    return draft.source(value.text());
  }

  static boolean isBackendSerial(TableElement.Column column, Attribute attribute) {
    return SERIALS.containsKey(column.type().words()) && !attribute.serial();
  }
}

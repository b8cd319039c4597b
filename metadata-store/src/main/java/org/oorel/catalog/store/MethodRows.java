package org.oorel.catalog.store;

import java.util.List;
import java.util.Set;
import org.oorel.catalog.DataType;
import org.oorel.catalog.Method;
import org.oorel.catalog.Name;
import org.oorel.catalog.SqlText;

/** A type's methods, or the definition of a routine. */
final class MethodRows {
  private static final Field<Integer> ID = Field.integer("method_id");
  private static final Field<Name> NAME = Fields.name("name");
  private static final Field<Method.Kind> KIND = Field.choice("kind", Method.Kind.class);
  private static final Field<DataType> RESULT = Fields.dataType("result");
  private static final Field<Method.Trait> TRAIT = Field.choice("trait", Method.Trait.class);
  private static final Field<Method.Mode> MODE = Field.choice("parameter_mode", Method.Mode.class);
  private static final Field<DataType> TYPE = Fields.dataType("type");
  private static final Field<SqlText> DEFAULT = Fields.sqlText("default");

  private static final Field<SqlText> BODY = Fields.sqlText("body");

  static final CatalogTable METHODS = CatalogTable.of("methods", ID, NAME, KIND, RESULT, BODY);
  static final CatalogTable TRAITS = CatalogTable.of("method_traits", ID, TRAIT);
  static final CatalogTable PARAMETERS =
      CatalogTable.of("method_parameters", ID, NAME, MODE, TYPE, DEFAULT);

  private MethodRows() {}

  static void write(List<Method> methods, ObjectRows rows) {
    for (Method method : methods) {
      int id = method.id();
      rows.add(METHODS)
          .set(ID, id)
          .set(NAME, method.name())
          .set(KIND, method.kind())
          .set(RESULT, method.result())
          .set(BODY, method.body());
      method.traits().stream()
          .sorted()
          .forEach(trait -> rows.add(TRAITS).set(ID, id).set(TRAIT, trait));
      for (Method.Parameter parameter : method.parameters()) {
        rows.add(PARAMETERS)
            .set(ID, id)
            .set(NAME, parameter.name())
            .set(MODE, parameter.mode())
            .set(TYPE, parameter.type())
            .set(DEFAULT, parameter.defaultValue());
      }
    }
  }

  static List<Method> read(ObjectRows rows) {
    return rows.read(METHODS, row -> method(row, rows));
  }

  private static Method method(Row row, ObjectRows rows) {
    int id = row.get(ID);
    return new Method(
        id,
        row.get(NAME),
        row.get(KIND),
        Set.copyOf(rows.read(TRAITS, ID, id, trait -> trait.get(TRAIT))),
        rows.read(PARAMETERS, ID, id, MethodRows::parameter),
        row.find(RESULT),
        row.find(BODY));
  }

  private static Method.Parameter parameter(Row row) {
    return new Method.Parameter(row.get(NAME), row.get(MODE), row.get(TYPE), row.find(DEFAULT));
  }
}

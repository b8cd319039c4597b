package org.oorel.rewriter.define;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Attribute;
import org.oorel.catalog.Behavior;
import org.oorel.catalog.DataType;
import org.oorel.catalog.Dialect;
import org.oorel.catalog.Method;
import org.oorel.catalog.Name;
import org.oorel.catalog.QualifiedName;
import org.oorel.catalog.Routine;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.UserType;
import org.oorel.catalog.rules.TypeRules;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.bind.BindContext;
import org.oorel.rewriter.bind.TypeBinder;
import org.oorel.rewriter.syntax.Definition;
import org.oorel.rewriter.syntax.TableElement;
import org.oorel.rewriter.syntax.TypeSyntax;

/** CREATE TYPE. Tables that can hold the new type's supertype get columns for it. */
record CreateType(Draft draft, Definition.CreateType create) {
  void apply() {
    QualifiedName name = draft.resolver().qualify(create.name());
    draft.checkSchema(name, create.name());
    Optional<UserType> existing = draft.catalog().find(UserType.class, name.schema(), name.name());
    if (existing.isPresent() && create.ifPresent() == Definition.IfPresent.SKIP) {
      return;
    }
    if (existing.isPresent() && create.ifPresent() == Definition.IfPresent.FAIL) {
      throw Problem.DUPLICATE_NAME.at(create.name().at(), "There is already a type %s.", name);
    }
    if (existing.isPresent()) {
      if (isRestated(existing.get(), name)) {
        return;
      }
      new DropTypes(draft).requireUnused(existing.get(), create.name().at(), "replaced");
    }
    // No row holds the id of a type that can be replaced, and routines go on naming it.
    UserType type = declare(name, existing.map(UserType::id).orElseGet(draft::newId));
    addCasts(type);
    BindContext.at(
        create.name().at(),
        () -> {
          TypeRules.check(draft.catalog(), type);
          draft.layOut();
          return type;
        });
  }

  /** Scripts are run twice, and a replacement that changes nothing can harm no dependent. */
  private boolean isRestated(UserType existing, QualifiedName name) {
    UserType again =
        new CreateType(new Draft(draft.environment()), create).declare(name, existing.id());
    return withoutIds(again).equals(withoutIds(existing));
  }

  private static List<Object> withoutIds(UserType type) {
    return List.of(
        type.supertypeIds(),
        type.isFinal(),
        type.instantiable(),
        type.dialect(),
        Objects.toString(type.source()),
        type.attributes().stream()
            .map(
                a ->
                    new Attribute(
                        0,
                        Name.exactly(a.name().value()),
                        a.type(),
                        a.notNull(),
                        a.serial(),
                        a.defaultValue(),
                        a.backendClauses()))
            .toList(),
        type.methods().stream()
            .map(
                m ->
                    new Method(
                        0,
                        Name.exactly(m.name().value()),
                        m.kind(),
                        m.traits(),
                        m.parameters(),
                        m.result(),
                        null))
            .toList());
  }

  private UserType declare(QualifiedName name, int id) {
    List<UserType> supertypes = create.supertypes().stream().map(draft.resolver()::type).toList();
    // A hierarchy has one set of rules: those of its root.
    Dialect dialect = supertypes.isEmpty() ? create.dialect() : supertypes.get(0).dialect();
    ScalarType source = source();
    Boolean stated = create.isFinal();
    boolean isFinal =
        stated == null ? create.dialect() == Dialect.ORACLE || source != null : stated;
    UserType shell =
        new UserType(
            id,
            name,
            dialect,
            supertypes.stream().map(UserType::id).toList(),
            source,
            isFinal,
            create.instantiable(),
            List.of(),
            List.of(),
            List.of());
    // Members may name the type itself.
    draft.put(shell);
    UserType type =
        shell.withMembers(
            attributes(),
            create.methods().stream()
                .map(method -> new Signatures(draft).of(method, draft.newId(), shell))
                .toList());
    draft.put(type);
    return type;
  }

  /** A distinct type comes with casts from and to its source, and functions for them if named. */
  private void addCasts(UserType type) {
    ScalarType source = type.source();
    if (source == null) {
      if (!create.castFunctions().isEmpty()) {
        throw Problem.INVALID_DEFINITION.at(
            create.name().at(), "Only a distinct type has a source to cast from and to.");
      }
      return;
    }
    DataType own = type.asDataType();
    draft.put(
        type.withBehaviors(
            List.of(
                new Behavior.Cast(source, own, Behavior.NO_FUNCTION, true),
                new Behavior.Cast(own, source, Behavior.NO_FUNCTION, true))));
    create
        .castFunctions()
        .forEach(
            (toDistinct, name) -> {
              Method.Parameter value =
                  new Method.Parameter(
                      Name.unquoted("value"), Method.Mode.IN, toDistinct ? source : own, null);
              Method function =
                  new Method(
                      draft.newId(),
                      name,
                      Method.Kind.STATIC,
                      Set.of(Method.Trait.SYSTEM_CAST, Method.Trait.DETERMINISTIC),
                      List.of(value),
                      toDistinct ? own : source,
                      null);
              draft.put(
                  new Routine(
                      new QualifiedName(type.name().schema(), name),
                      Dialect.STANDARD,
                      null,
                      function));
            });
  }

  private @Nullable ScalarType source() {
    TypeSyntax written = create.source();
    if (written == null) {
      return null;
    }
    if (new TypeBinder(draft.context()).bindChecked(written) instanceof ScalarType source) {
      return source;
    }
    throw Problem.INVALID_DEFINITION.at(
        written.at(), "The source of a distinct type is a predefined type.");
  }

  private List<Attribute> attributes() {
    boolean rowType = create.dialect() == Dialect.INFORMIX;
    List<Name> notNull = new ArrayList<>();
    for (TableElement element : create.attributes()) {
      if (element instanceof TableElement.Rule rule) {
        if (!rowType || !(rule.condition() instanceof TableElement.NotNull field)) {
          throw Problem.INVALID_DEFINITION.at(
              rule.at(), "This constraint cannot be part of a type. Declare it on the table.");
        }
        notNull.add(field.column().names().get(0));
      }
    }
    List<Attribute> attributes = new ArrayList<>();
    for (TableElement element : create.attributes()) {
      if (element instanceof TableElement.Column column) {
        Attribute attribute = Attributes.of(draft, column, notNull.contains(column.name()));
        String clauses =
            Objects.toString(column.backendClauses(), "COLLATE").toUpperCase(Locale.ROOT);
        if ((column.defaultValue() != null && create.dialect() != Dialect.STANDARD)
            || !clauses.startsWith("COLLATE")
            || Attributes.isBackendSerial(column, attribute)) {
          throw Problem.INVALID_DEFINITION.at(
              column.at(),
              "%s cannot have a default or a generated value in this kind of type. Declare that on the table.",
              column.name());
        }
        attributes.add(collated(attribute, column));
      }
    }
    return attributes;
  }

  /** The backend is asked now, because a type has no column yet that it could refuse. */
  private Attribute collated(Attribute attribute, TableElement.Column column) {
    String collation = attribute.backendClauses();
    if (collation == null) {
      return attribute;
    }
    if (ScalarType.storing(attribute.type()).family() != ScalarType.Family.TEXT) {
      throw Problem.INVALID_DEFINITION.at(
          column.at(), "%s is not text, so it can have no collation.", column.name());
    }
    if (draft
        .environment()
        .plainTables()
        .describe("SELECT CAST('' AS VARCHAR(1)) " + collation)
        .isEmpty()) {
      throw Problem.NOT_SUPPORTED.at(
          column.at(), "The backend cannot give one column this collation: %s.", collation);
    }
    return attribute;
  }
}

package org.oorel.rewriter.bind;

import java.util.Optional;
import org.oorel.catalog.DataType;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.UserType;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.syntax.ObjectName;
import org.oorel.rewriter.syntax.TypeSyntax;

/** Resolves data types. */
public record TypeBinder(BindContext context) {
  public DataType bind(TypeSyntax syntax) {
    ObjectName name = syntax.name();
    Optional<UserType> declared =
        name == null ? Optional.empty() : context.resolver().findType(name);
    if (declared.isPresent()) {
      return context.use(declared.get()).asDataType();
    }
    return BindContext.at(syntax.at(), () -> context.rules().type(syntax.words(), syntax.sizes()))
        .orElseGet(() -> ScalarType.spelled(ScalarType.Kind.OTHER, syntax.text()));
  }

  /** As {@link #bind}, but the backend is asked now whether it knows a type that we do not. */
  public DataType bindChecked(TypeSyntax syntax) {
    DataType type = bind(syntax);
    if (!(type instanceof ScalarType scalar) || !syntax.text().equals(scalar.spelling())) {
      return type;
    }
    ScalarType described =
        context
            .environment()
            .plainTables()
            .describe("SELECT CAST(NULL AS " + syntax.text() + ")")
            .orElseThrow(
                () ->
                    Problem.UNKNOWN_OBJECT.at(syntax.at(), "There is no type %s.", syntax.words()))
            .get(0)
            .type();
    // A domain keeps its name, so that its constraints hold, and has the kind of its base type.
    return new ScalarType(
        described.kind(), described.precision(), described.scale(), syntax.text());
  }
}

package org.oorel.rewriter.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Behavior;
import org.oorel.catalog.Name;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.lex.Token;
import org.oorel.rewriter.syntax.Definition;
import org.oorel.rewriter.syntax.Mention;
import org.oorel.rewriter.syntax.ObjectName;
import org.oorel.rewriter.syntax.RoutineDefinition;
import org.oorel.rewriter.syntax.TypeSyntax;

/** CREATE and DROP of casts, orderings and transforms. */
final class BehaviorParser {
  private final Cursor in;
  private final TypeParser types;

  BehaviorParser(Cursor in) {
    this.in = in;
    this.types = new TypeParser(in);
  }

  @Nullable Definition create() {
    if (in.accept("CAST", "(")) {
      TypeSyntax source = types.type();
      TypeSyntax target = target();
      in.expect("WITH");
      RoutineDefinition.Designator function = designator();
      return new RoutineDefinition.CreateCast(
          source, target, function, in.accept("AS", "ASSIGNMENT") || in.accept("AS", "ASSIGNABLE"));
    }
    if (in.accept("ORDERING")) {
      return ordering(type());
    }
    if (!in.acceptAny("TRANSFORM", "TRANSFORMS")) {
      return null;
    }
    ObjectName type = type();
    List<RoutineDefinition.Group> groups = new ArrayList<>();
    do {
      groups.add(group());
    } while (in.accept(",") || !in.atEnd());
    return new RoutineDefinition.CreateTransform(type, groups);
  }

  @Nullable Definition drop() {
    if (in.accept("CAST", "(")) {
      Definition drop = new RoutineDefinition.DropCast(types.type(), target());
      cascade();
      return drop;
    }
    if (in.accept("ORDERING")) {
      return new RoutineDefinition.DropOrdering(type(), cascade());
    }
    if (!in.acceptAny("TRANSFORM", "TRANSFORMS")) {
      return null;
    }
    Name group = in.accept("ALL") ? null : in.name();
    Definition drop = new RoutineDefinition.DropTransform(type(), group);
    cascade();
    return drop;
  }

  boolean cascade() {
    return !in.accept("RESTRICT") && in.accept("CASCADE");
  }

  RoutineDefinition.Designator designator() {
    boolean specific = in.accept("SPECIFIC");
    in.refuse("a method in place of a function here", "METHOD");
    if (!in.peek().isIn(Set.of("FUNCTION", "PROCEDURE", "ROUTINE"))) {
      throw in.expected("FUNCTION");
    }
    Token kind = in.take();
    in.accept("IF", "EXISTS");
    ObjectName name = in.objectName(Mention.Kind.TYPE);
    List<TypeSyntax> parameters =
        !in.sees("(") ? null : in.accept("(", ")") ? List.of() : in.inParentheses(types::type);
    return new RoutineDefinition.Designator(
        name, specific, kind.is("ROUTINE") ? null : kind.is("FUNCTION"), parameters);
  }

  private ObjectName type() {
    in.expect("FOR");
    return in.objectName(Mention.Kind.TYPE);
  }

  private TypeSyntax target() {
    in.expect("AS");
    TypeSyntax target = types.type();
    in.expect(")");
    return target;
  }

  private Definition ordering(ObjectName type) {
    boolean full = in.accept("ORDER", "FULL");
    if (!full) {
      in.expect("EQUALS", "ONLY");
    }
    in.expect("BY");
    if (in.accept("STATE")) {
      if (in.peek().isName()) {
        in.take();
      }
      return new RoutineDefinition.CreateOrdering(type, full, Behavior.Category.STATE, null);
    }
    boolean relative = in.accept("RELATIVE");
    if (!relative && !in.acceptAny("MAP", "HASH")) {
      throw in.expected("STATE, MAP, HASH or RELATIVE");
    }
    in.expect("WITH");
    return new RoutineDefinition.CreateOrdering(
        type, full, relative ? Behavior.Category.RELATIVE : Behavior.Category.MAP, designator());
  }

  private RoutineDefinition.Group group() {
    int at = in.at();
    Name name = in.name();
    Map<Boolean, RoutineDefinition.Designator> functions = new HashMap<>();
    in.expect("(");
    do {
      boolean toSql = in.accept("TO");
      if (!toSql) {
        in.expect("FROM");
      }
      in.expect("SQL", "WITH");
      if (functions.put(toSql, designator()) != null) {
        throw Problem.INVALID_DEFINITION.at(
            at, "A transform group has one function for each direction.");
      }
    } while (in.accept(","));
    in.expect(")");
    return new RoutineDefinition.Group(at, name, functions.get(true), functions.get(false));
  }
}

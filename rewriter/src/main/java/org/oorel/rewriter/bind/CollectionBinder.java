package org.oorel.rewriter.bind;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.oorel.catalog.Behavior;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.CollectionType;
import org.oorel.catalog.DataType;
import org.oorel.catalog.LocalCollectionType;
import org.oorel.catalog.Name;
import org.oorel.catalog.ObjectType;
import org.oorel.catalog.ScalarType;
import org.oorel.refusal.Problem;
import org.oorel.refusal.Refusal;
import org.oorel.rewriter.syntax.Node;
import org.oorel.rewriter.tree.CollectionOperator;
import org.oorel.rewriter.tree.CollectionText;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Exprs;
import org.oorel.rewriter.tree.ObjectExpr;
import org.oorel.rewriter.tree.Queries;
import org.oorel.rewriter.tree.Query;
import org.oorel.rewriter.tree.Relation;
import org.oorel.rewriter.tree.RoutineExpr;
import org.oorel.rewriter.tree.Trees;

/** Constructors, operators and methods of collections. Refusals have no position. */
final class CollectionBinder {
  private static final Map<String, CollectionOperator> PROCEDURES =
      Map.of(
          "EXTEND",
          CollectionOperator.EXTEND,
          "TRIM",
          CollectionOperator.TRIM,
          "DELETE",
          CollectionOperator.DELETE);

  private final ExpressionBinder expressions;
  private final BindContext context;
  private final Catalog catalog;

  CollectionBinder(ExpressionBinder expressions) {
    this.expressions = expressions;
    this.context = expressions.context();
    this.catalog = context.catalog();
  }

  static boolean isCollection(DataType type) {
    return type instanceof CollectionType || type instanceof LocalCollectionType;
  }

  Expr construct(DataType type, List<Node> elements) {
    int limit = catalog.limitOf(type);
    if (limit != Behavior.Collection.NESTED_TABLE
        && elements.size() > limit
        && !context.isProcedural()) {
      throw Problem.TOO_MANY_ELEMENTS.because(
          "%s takes at most %s elements, but %s are given.",
          catalog.describe(type), limit, elements.size());
    }
    return new ObjectExpr.Collect(
        type,
        elements.stream()
            .map(
                element ->
                    expressions.assigned(
                        element,
                        catalog.elementOf(type),
                        "An element of " + catalog.describe(type)))
            .toList());
  }

  /** {@code CAST(MULTISET(query) AS type)} or {@code CAST(COLLECT(value) AS type)}, if it is. */
  Optional<Expr> collect(Node operand, DataType type) {
    if (!(type instanceof CollectionType)) {
      return Optional.empty();
    }
    if (operand instanceof Node.KeywordQuery multiset && multiset.keyword().equals("MULTISET")) {
      return Optional.of(
          new Expr.Subquery(multiset(expressions.query(multiset.query()), type), true, type));
    }
    List<Node> nodes;
    if (operand instanceof Node.Access call
        && call.name().is("COLLECT")
        && call.arguments() != null) {
      nodes = call.arguments();
    } else if (operand instanceof Node.SpecialCall call
        && call.name().is("COLLECT")
        && !call.windowed()
        && call.after().holes().isEmpty()) {
      if (call.distinct()) {
        throw Problem.NOT_SUPPORTED.because(
            "oorel does not support COLLECT(DISTINCT ...). Write SET(CAST(COLLECT(...) AS a type)).");
      }
      nodes = call.inside().holes();
    } else {
      return Optional.empty();
    }
    if (nodes.stream().filter(node -> !(node instanceof Node.Sort)).count() != 1) {
      throw Problem.WRONG_ARGUMENT_COUNT.because("COLLECT takes one value.");
    }
    Expr value = expressions.assigned(nodes.get(0), catalog.elementOf(type), "An element");
    Expr element = Exprs.when(Exprs.isNotNull(Exprs.nullness(value)), encoded(value, type));
    return Optional.of(
        aggregate(element, expressions.bindAll(nodes.subList(1, nodes.size())), type));
  }

  private Query multiset(Query query, DataType type) {
    Query.Select rows =
        query instanceof Query.Select select
                && !select.distinct()
                && !select.tail().cutsRows()
                && select.groupBy().isEmpty()
                && select.items().stream()
                    .noneMatch(
                        item ->
                            Trees.anyAtThisLevel(
                                item,
                                node ->
                                    Trees.has(node, Expr.Nature.AGGREGATE)
                                        || Trees.has(node, Expr.Nature.WINDOW)))
            ? select
            : Queries.wrap(query);
    List<Expr> order =
        rows.tail().order().stream()
            .map(
                key ->
                    Exprs.template(
                        "{}" + key.direction(),
                        ScalarType.UNKNOWN,
                        Expr.Nature.FRAGMENT,
                        key.expr() == null ? rows.items().get(key.index()) : key.expr()))
            .toList();
    return rows.withTail(Query.Tail.NONE)
        .withItems(
            List.of(
                aggregate(
                    encoded(element(rows.items(), catalog.elementOf(type)), type), order, type)));
  }

  private Expr aggregate(Expr element, List<Expr> order, DataType type) {
    Expr all = CollectionText.aggregate(element, order, type);
    int limit = catalog.limitOf(type);
    if (limit == Behavior.Collection.NESTED_TABLE) {
      return all;
    }
    Expr count = CollectionText.count(all);
    Expr overfull =
        new Expr.Raise(
            Problem.TOO_MANY_ELEMENTS.sqlState(),
            catalog.describe(type) + " takes at most " + limit + " elements.",
            count);
    return Exprs.when(
        Exprs.isNotNull(
            Exprs.choose(Exprs.compare(count, ">", Expr.Literal.of(limit)), overfull, count)),
        all);
  }

  /** A row is an element itself, or else the attributes of one. */
  private Expr element(List<Expr> row, DataType type) {
    if (!(type instanceof ObjectType object)
        || (row.size() == 1
            && row.get(0).type() instanceof ObjectType given
            && catalog.isWithin(given.typeId(), object.typeId()))) {
      if (row.size() != 1) {
        throw Problem.WRONG_ARGUMENT_COUNT.because(
            "The query has %s columns, but each element is one value.", row.size());
      }
      return context.conversions().assign(row.get(0), type, "An element");
    }
    return context.conversions().construct(object, row);
  }

  private Expr encoded(Expr value, DataType collection) {
    return new ObjectExpr.Encoded(new Expr.Retyped(value, catalog.elementOf(collection)));
  }

  /** A cast between collection types copies the elements. */
  Expr convert(Expr value, DataType type) {
    FromBinder.Source source =
        new Unnesting(context.inSql())
            .join(FromBinder.Source.NONE, value, false, null, Refusal.NOWHERE);
    Range range = source.ranges().get(0);
    Expr element = range.row() == null ? range.fields().get(0).value() : range.row();
    Expr copy =
        new Expr.Subquery(
            multiset(
                Query.Select.of(
                    List.of(element), source.relations(), Exprs.and(source.conditions())),
                type),
            true,
            type);
    return Exprs.when(Exprs.isNotNull(value), copy);
  }

  Expr cardinality(Expr collection) {
    if (context.isProcedural()) {
      return apply(CollectionOperator.CARDINALITY, ScalarType.INTEGER, collection);
    }
    return StoredCollection.of(catalog, collection)
        .map(
            stored -> {
              String range = "#count" + stored.child().id();
              Expr count = Exprs.template("COUNT(*)", ScalarType.BIGINT, Expr.Nature.AGGREGATE);
              Query elements =
                  Query.Select.of(
                      List.of(count),
                      List.of(new Relation.Scan(range, stored.child(), false)),
                      stored.holds(range));
              return Exprs.when(
                  Exprs.isNotNull(stored.number()),
                  new Expr.Subquery(elements, true, ScalarType.BIGINT));
            })
        .orElseGet(() -> CollectionText.count(collection));
  }

  Expr operation(Node.OnCollection node) {
    List<Expr> operands = expressions.bindAll(node.operands());
    Expr last = operands.get(operands.size() - 1);
    if (node.operator().equals("DANGLING")) {
      return new References(context).isDangling(last);
    }
    if (node.operator().equals("MEMBER")) {
      return member(operands.get(0), nested(last));
    }
    if (operands.size() == 1) {
      return node.operator().equals("EMPTY")
          ? Exprs.compare(cardinality(nested(last)), "=", Expr.Literal.of(0))
          : apply(CollectionOperator.IS_SET, ScalarType.BOOLEAN, comparable(last));
    }
    DataType type = context.conversions().commonType(operands);
    Expr left = nested(context.conversions().typed(operands.get(0), type));
    Expr right = context.conversions().typed(last, type);
    return switch (node.operator()) {
      case "UNION ALL" -> apply(CollectionOperator.UNION_ALL, type, left, right);
      case "UNION DISTINCT" -> set(apply(CollectionOperator.UNION_ALL, type, left, right));
      case "INTERSECT ALL" ->
          apply(CollectionOperator.INTERSECT_ALL, type, comparable(left), right);
      case "INTERSECT DISTINCT" -> set(apply(CollectionOperator.INTERSECT_ALL, type, left, right));
      case "EXCEPT ALL" -> apply(CollectionOperator.EXCEPT_ALL, type, comparable(left), right);
      case "EXCEPT DISTINCT" -> apply(CollectionOperator.EXCEPT_ALL, type, set(left), right);
      default -> apply(CollectionOperator.SUBMULTISET, ScalarType.BOOLEAN, comparable(left), right);
    };
  }

  Expr set(Expr collection) {
    return apply(CollectionOperator.SET, collection.type(), comparable(collection));
  }

  Expr equal(Expr left, Expr right) {
    return apply(CollectionOperator.EQUAL, ScalarType.BOOLEAN, comparable(left), right);
  }

  private Expr member(Expr value, Expr collection) {
    DataType type = catalog.elementOf(collection.type());
    if (context.isProcedural()
        && (collection.type() instanceof LocalCollectionType || !(type instanceof ObjectType))) {
      Expr wanted =
          context
              .conversions()
              .pass(
                  value,
                  type instanceof ScalarType scalar && scalar.family() == ScalarType.Family.NUMERIC
                      ? ScalarType.NUMBER
                      : type instanceof ScalarType scalar ? scalar.unsized() : type,
                  "The value");
      return new RoutineExpr.OnCollection(
          CollectionOperator.MEMBER,
          collection.type(),
          List.of(wanted, comparable(collection)),
          ScalarType.BOOLEAN);
    }
    FromBinder.Source source =
        new Unnesting(context.inSql())
            .join(FromBinder.Source.NONE, collection, false, null, Refusal.NOWHERE);
    Range range = source.ranges().get(0);
    Query elements =
        Query.Select.of(
            List.of(range.row() == null ? range.fields().get(0).value() : range.row()),
            source.relations(),
            Exprs.and(source.conditions()));
    return Exprs.when(
        Exprs.isNotNull(nullness(catalog, collection)),
        new Comparisons(context.inSql()).inQuery(List.of(value), "=", false, elements));
  }

  /**
   * A scalar that is NULL exactly when a value is, and for a stored collection reads no element.
   */
  static Expr nullness(Catalog catalog, Expr value) {
    return (value.type() instanceof CollectionType
            ? StoredCollection.of(catalog, value)
            : Optional.<StoredCollection>empty())
        .map(StoredCollection::number)
        .orElseGet(() -> Exprs.nullness(value));
  }

  private Expr nested(Expr collection) {
    if (!isCollection(collection.type())
        || catalog.limitOf(collection.type()) != Behavior.Collection.NESTED_TABLE) {
      throw Problem.TYPE_MISMATCH.because(
          "This takes a nested table, not a value of type %s.",
          catalog.describe(collection.type()));
    }
    return collection;
  }

  private Expr comparable(Expr collection) {
    DataType element = catalog.elementOf(nested(collection).type());
    if (isCollection(element) || !new Orderings(context.inSql()).isStructural(element)) {
      throw Problem.NOT_SUPPORTED.because(
          "oorel compares the elements of whole collections only attribute by attribute, and those of %s are not compared so. Use TABLE(...).",
          catalog.describe(collection.type()));
    }
    return collection;
  }

  Expr element(Expr collection, List<Node> index) {
    if (index.size() != 1) {
      throw Problem.WRONG_ARGUMENT_COUNT.because("An element of a collection has one index.");
    }
    return apply(
        CollectionOperator.ELEMENT,
        catalog.elementOf(collection.type()),
        collection,
        index(index.get(0)));
  }

  /** COUNT, FIRST and the other methods that have a value. */
  Expr method(Expr collection, Name name, List<Node> arguments) {
    int limit = catalog.limitOf(collection.type());
    String signature = name.key() + "/" + arguments.size();
    return switch (signature) {
      case "COUNT/0", "FIRST/0", "LAST/0" ->
          apply(CollectionOperator.valueOf(name.key()), ScalarType.INTEGER, collection);
      case "NEXT/1", "PRIOR/1" ->
          apply(
              CollectionOperator.valueOf(name.key()),
              ScalarType.INTEGER,
              collection,
              index(arguments.get(0)));
      case "EXISTS/1" ->
          apply(CollectionOperator.EXISTS, ScalarType.BOOLEAN, collection, index(arguments.get(0)));
      case "LIMIT/0" ->
          limit == Behavior.Collection.NESTED_TABLE
              ? new Expr.Literal(null, ScalarType.INTEGER)
              : Expr.Literal.of(limit);
      case "/1" -> element(collection, arguments);
      default ->
          throw Problem.UNKNOWN_ROUTINE.because(
              "A collection has no method %s with %s arguments and a value. In SQL, read its elements with TABLE(...).",
              name, arguments.size());
    };
  }

  /** What a collection is after EXTEND, TRIM or DELETE; empty for any other name. */
  Optional<Expr> changed(Expr collection, Name name, List<Node> arguments) {
    return Optional.ofNullable(PROCEDURES.get(name.key()))
        .map(
            operator -> {
              if (arguments.size() > (operator == CollectionOperator.TRIM ? 1 : 2)) {
                throw Problem.WRONG_ARGUMENT_COUNT.because(
                    "%s does not take %s arguments.", name, arguments.size());
              }
              Stream<Expr> given =
                  arguments.isEmpty() && operator != CollectionOperator.DELETE
                      ? Stream.of(Expr.Literal.of(1))
                      : arguments.stream().map(this::index);
              return new RoutineExpr.OnCollection(
                  operator,
                  collection.type(),
                  Stream.concat(Stream.of(collection), given).toList(),
                  collection.type());
            });
  }

  private Expr index(Node node) {
    return expressions.assigned(node, ScalarType.INTEGER, "An index");
  }

  private static Expr apply(CollectionOperator operator, DataType result, Expr... operands) {
    return new RoutineExpr.OnCollection(operator, operands[0].type(), List.of(operands), result);
  }
}

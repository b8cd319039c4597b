package org.oorel.rewriter.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Name;

/** A procedural statement. PL/SQL, SQL/PSM and SPL all parse to these. */
public sealed interface StepSyntax {
  int at();

  /** A block. {@code handlers} are PL/SQL's EXCEPTION section. */
  record Block(
      int at,
      @Nullable Name label,
      List<Declaration> declarations,
      List<StepSyntax> body,
      List<Handler> handlers,
      boolean atomic)
      implements StepSyntax {
    public static Block of(int at, List<StepSyntax> body) {
      return new Block(at, null, List.of(), body, List.of(), false);
    }
  }

  /** Handles named exceptions; with no names, all others. */
  record Handler(int at, List<Name> exceptions, List<StepSyntax> body) {}

  /** An assignment. */
  record Assign(int at, Node target, Node value) implements StepSyntax {}

  /** A call of a procedure. */
  record Call(int at, Node call) implements StepSyntax {}

  /**
   * IF or CASE.
   *
   * @param subject what each condition is compared with, in a simple CASE
   * @param otherwise null if it is an error that no condition holds
   */
  record If(
      int at,
      @Nullable Node subject,
      List<Node> conditions,
      List<List<StepSyntax>> bodies,
      @Nullable List<StepSyntax> otherwise)
      implements StepSyntax {}

  /** LOOP, WHILE or REPEAT. */
  record Loop(
      int at,
      @Nullable Name label,
      @Nullable Node whileTrue,
      @Nullable Node until,
      List<StepSyntax> body)
      implements StepSyntax {}

  /**
   * A loop over whole numbers, from {@code first} to {@code last}.
   *
   * @param step null to count towards {@code last}, up or down
   * @param declares whether the loop declares its own counter
   */
  record ForRange(
      int at,
      @Nullable Name label,
      Name counter,
      boolean declares,
      Node first,
      Node last,
      @Nullable Node step,
      List<StepSyntax> body)
      implements StepSyntax {}

  /** A loop over rows, which go to the targets {@code into} or else to a record of its own. */
  record ForRows(
      int at,
      @Nullable Name label,
      @Nullable Name row,
      Rows rows,
      List<Node> into,
      List<StepSyntax> body)
      implements StepSyntax {}

  /** A query, or else a cursor with its arguments. */
  record Rows(@Nullable QuerySyntax query, Node.@Nullable Access cursor) {}

  /** Leaves a loop or block, or goes on with a loop's next round. */
  record Exit(int at, @Nullable Name label, boolean continues, @Nullable Node when)
      implements StepSyntax {}

  /** RETURN. */
  record Return(int at, @Nullable Node value) implements StepSyntax {}

  /** SELECT ... INTO, or DML with or without RETURNING ... INTO. */
  record Sql(int at, StatementSyntax statement, List<Node> into) implements StepSyntax {}

  /** BULK COLLECT: all rows of a query, or those left in an open cursor, into collections. */
  record Bulk(int at, @Nullable QuerySyntax query, @Nullable Name cursor, List<Node> into)
      implements StepSyntax {}

  /** OPEN. */
  record Open(int at, Node.Access cursor) implements StepSyntax {}

  /** FETCH. */
  record Fetch(int at, Name cursor, List<Node> into) implements StepSyntax {}

  /** CLOSE. */
  record Close(int at, Name cursor) implements StepSyntax {}

  /** RAISE or SIGNAL of a named exception; with no name, of the one being handled. */
  record Raise(int at, @Nullable Name exception, @Nullable Node message) implements StepSyntax {}

  /** SIGNAL SQLSTATE. */
  record Signal(int at, String sqlState, @Nullable Node message) implements StepSyntax {}

  /** SPL's RAISE EXCEPTION. */
  record RaiseCode(int at, Node code, Node message) implements StepSyntax {}

  /** EXECUTE IMMEDIATE. */
  record Dynamic(int at, Node text, List<Node> into, List<Node> using) implements StepSyntax {}

  /** COMMIT or ROLLBACK. */
  record EndTransaction(int at, boolean commit) implements StepSyntax {}

  /** A loop round one statement, whose row counts add up. */
  record ForAll(int at, ForRange loop) implements StepSyntax {}
}

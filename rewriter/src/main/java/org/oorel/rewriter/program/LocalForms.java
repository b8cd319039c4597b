package org.oorel.rewriter.program;

import java.util.List;
import java.util.Optional;
import org.oorel.rewriter.plan.Operator;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Exprs;

/** Recognises the expressions that the driver can evaluate exactly as any backend would. */
final class LocalForms {
  private LocalForms() {}

  /** An operator with its operands. */
  record Form(Operator operator, List<Expr> operands) {}

  static Optional<Form> of(Expr expr) {
    if (!(expr instanceof Expr.Operation operation)) {
      return Optional.empty();
    }
    List<String> pieces = operation.pieces();
    List<Expr> operands = operation.holes();
    if (operation.nature() == Expr.Nature.CONJUNCTION) {
      return Optional.of(new Form(Operator.AND, operands));
    }
    if (pieces.size() > 2 && pieces.get(1).equals(" OR ")) {
      return Optional.of(new Form(Operator.OR, operands));
    }
    if (pieces.equals(List.of("NOT ", ""))) {
      return Optional.of(new Form(Operator.NOT, operands));
    }
    if (pieces.equals(List.of("", " IS NULL"))) {
      return Optional.of(new Form(Operator.IS_NULL, operands));
    }
    return pieces.equals(List.of("", " IS NOT NULL"))
        ? Optional.of(new Form(Operator.NOT, List.of(Exprs.isNull(operands.get(0)))))
        : Optional.empty();
  }
}

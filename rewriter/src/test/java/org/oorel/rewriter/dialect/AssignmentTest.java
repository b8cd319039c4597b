package org.oorel.rewriter.dialect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.oorel.catalog.ScalarType.UNSET;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.oorel.catalog.Dialect;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.ScalarType.Kind;
import org.oorel.refusal.Problem;
import org.oorel.refusal.Refusal;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Expr.Literal;

class AssignmentTest {
  private static final ScalarType SHORT_TEXT = ScalarType.of(Kind.VARCHAR, 3, UNSET);
  private static final ScalarType PRICE = ScalarType.of(Kind.DECIMAL, 4, 2);
  private static final Expr PARAMETER = new Expr.Parameter(1, ScalarType.UNKNOWN, null, false);

  @ParameterizedTest
  @EnumSource(names = {"NONE", "ORACLE"})
  void textIsNeverCastToALength(Dialect dialect) {
    List<ScalarType> targets =
        List.of(
            SHORT_TEXT,
            ScalarType.of(Kind.CHAR, 3, UNSET),
            ScalarType.spelled(Kind.VARCHAR, "varchar(3)"));
    for (ScalarType target : targets) {
      for (Expr value :
          List.of(
              PARAMETER,
              column(ScalarType.TEXT),
              column(ScalarType.NUMBER),
              column(ScalarType.UNKNOWN))) {
        Expr assigned = ScalarDialects.of(dialect).assign(value, target);
        assertThat(Scalars.kindOf(assigned)).isEqualTo(target.kind());
        assertThat(nodes(assigned))
            .noneMatch(node -> node instanceof Expr.Cast && node.type().equals(target));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"NONE", "ORACLE"})
  void aValueThatFitsStaysAsItIs(Dialect dialect) {
    ScalarRules rules = ScalarDialects.of(dialect);
    assertThat(rules.assign(Literal.of("abc"), SHORT_TEXT)).isEqualTo(Literal.of("abc"));
    assertThat(rules.assign(column(PRICE), ScalarType.of(Kind.DECIMAL, 9, 2)))
        .isEqualTo(column(PRICE));
    assertThat(rules.assign(Literal.of(0), ScalarType.INTEGER)).isEqualTo(Literal.of(0));
  }

  @ParameterizedTest
  @EnumSource(names = {"NONE", "ORACLE"})
  void untypedValuesTakeTheTargetsType(Dialect dialect) {
    ScalarRules rules = ScalarDialects.of(dialect);
    assertThat(rules.assign(Literal.NULL, PRICE)).isEqualTo(new Literal(null, PRICE));
    assertThat(rules.assign(PARAMETER, PRICE))
        .isInstanceOf(Expr.Cast.class)
        .extracting(Expr::type)
        .isEqualTo(PRICE);
  }

  @ParameterizedTest
  @EnumSource(names = {"NONE", "ORACLE"})
  void constantsAreRoundedToTheScale(Dialect dialect) {
    assertThat(nodes(ScalarDialects.of(dialect).assign(Literal.of("1.005"), PRICE)))
        .contains(new Literal(new BigDecimal("1.01"), PRICE));
  }

  @ParameterizedTest
  @EnumSource(names = {"NONE", "ORACLE"})
  void whatCannotFitIsRefused(Dialect dialect) {
    assertThat(problem(dialect, Literal.of("abcd"), SHORT_TEXT)).isEqualTo(Problem.TEXT_TOO_LONG);
    assertThat(problem(dialect, Literal.of(1234), SHORT_TEXT)).isEqualTo(Problem.TEXT_TOO_LONG);
    assertThat(problem(dialect, Literal.of("99.995"), PRICE))
        .isEqualTo(Problem.NUMBER_OUT_OF_RANGE);
    assertThat(problem(dialect, Literal.of(1L << 31), ScalarType.INTEGER))
        .isEqualTo(Problem.NUMBER_OUT_OF_RANGE);
    assertThat(problem(dialect, Literal.of("1e999999999"), PRICE))
        .isEqualTo(Problem.NUMBER_OUT_OF_RANGE);
    assertThat(problem(dialect, Literal.of("one"), PRICE)).isEqualTo(Problem.INVALID_VALUE);
    assertThat(problem(dialect, column(Scalars.DATE), PRICE)).isEqualTo(Problem.TYPE_MISMATCH);
  }

  private static Problem problem(Dialect dialect, Expr value, ScalarType target) {
    return catchThrowableOfType(
            Refusal.class, () -> ScalarDialects.of(dialect).assign(value, target))
        .problem();
  }

  private static Expr column(ScalarType type) {
    return new Expr.Column("t", "c", type);
  }

  private static Stream<Expr> nodes(Expr expr) {
    return Stream.concat(Stream.of(expr), expr.operands().stream().flatMap(AssignmentTest::nodes));
  }
}

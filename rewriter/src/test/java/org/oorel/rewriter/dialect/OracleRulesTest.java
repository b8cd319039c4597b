package org.oorel.rewriter.dialect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oorel.catalog.Dialect;
import org.oorel.catalog.ScalarType;
import org.oorel.refusal.Refusal;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Expr.Literal;
import org.oorel.rewriter.tree.Expr.Nature;
import org.oorel.rewriter.tree.Exprs;

class OracleRulesTest {
  private static final ScalarRules RULES = ScalarDialects.of(Dialect.ORACLE);
  private static final Expr NAME = new Expr.Column("t", "name", ScalarType.TEXT);
  private static final Expr HIRED = new Expr.Column("t", "hired", Scalars.DATE_WITH_TIME);

  @Test
  void aChainOfConcatenationsIsOneCall() {
    Expr chain = NAME;
    for (int i = 0; i < 100; i++) {
      chain = RULES.arithmetic(chain, "||", NAME);
    }
    assertThat(chain.operands().get(0).operands()).hasSize(101).containsOnly(NAME);
  }

  @Test
  void nestingThatWouldMultiplyIsRefused() {
    assertThatThrownBy(
            () -> {
              Expr date = HIRED;
              for (int i = 0; i < 100; i++) {
                date = RULES.function("ADD_MONTHS", List.of(date, Literal.of(1))).orElseThrow();
              }
            })
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("ADD_MONTHS is nested too deeply");
  }

  @Test
  void aVolatileOperandIsNeverRepeated() {
    Expr random = Exprs.template("RANDOM()", Scalars.DOUBLE, Nature.VOLATILE);
    assertThat(RULES.function("NVL", List.of(random, Literal.of(1)))).isPresent();
    assertThatThrownBy(() -> RULES.function("MOD", List.of(Literal.of(1), random)))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("more than once");
  }

  @Test
  void aComparisonLeavesItsColumnBare() {
    Expr parameter = new Expr.Parameter(1, ScalarType.UNKNOWN, null, false);
    for (Expr column : List.of(NAME, HIRED, new Expr.Column("t", "n", ScalarType.INTEGER))) {
      assertThat(RULES.comparable(List.of(column, parameter)).get(0)).isEqualTo(column);
      assertThat(RULES.comparable(List.of(Literal.of("20030624"), column)).get(1))
          .isEqualTo(column);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          24 Jun 2003           | 2003-06-24 00:00:00
          24-JUN-03             | 2003-06-24 00:00:00
          4-september-87        | 1987-09-04 00:00:00
          24JUN2003             | 2003-06-24 00:00:00
          June 24, 2003         | 2003-06-24 00:00:00
          2003/6/24 7:05        | 2003-06-24 07:05:00
          2003-06-24T07:05:09.9 | 2003-06-24 07:05:09
          24-JUN-03 07.05.09 PM | 2003-06-24 19:05:09
          24.06.2003            | 2003-06-24 00:00:00
          06/24/2003            | 2003-06-24 00:00:00
          """)
  void constantTextIsReadAsADate(String text, String timestamp) {
    assertThat(RULES.assign(Literal.of(text), Scalars.DATE_WITH_TIME))
        .isEqualTo(Constants.datetime(Scalars.DATE_WITH_TIME, timestamp));
  }

  @ParameterizedTest
  @CsvSource({
    "01/02/2003, may have the day or the month first",
    "01-02-03, cannot be read as a date",
    "24 Junk 2003, cannot be read as a date",
    "31-APR-2003, The calendar has no date"
  })
  void doubtfulTextIsRefused(String text, String reason) {
    assertThatThrownBy(() -> RULES.assign(Literal.of(text), Scalars.DATE_WITH_TIME))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(reason);
  }
}

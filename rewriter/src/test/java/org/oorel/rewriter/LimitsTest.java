package org.oorel.rewriter;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oorel.refusal.Refusal;
import org.oorel.rewriter.plan.Environment;
import org.oorel.rewriter.plan.Plan;

class LimitsTest {
  private static final Environment MANAGED =
      Environments.after("CREATE ROW TYPE mill_t (id INTEGER)", "CREATE TABLE mill OF TYPE mill_t");

  @ParameterizedTest
  @CsvSource({"(, )", "ABS(, )", "(SELECT, )", "CASE WHEN TRUE THEN, END", "NOT, ''", "-, ''"})
  void limitsNesting(String opening, String closing) {
    assertThat(plan(nested(opening, closing, 40))).isInstanceOf(Plan.Read.class);
    assertRefused("54001", "is nested", () -> plan(nested(opening, closing, 5000)));
  }

  @Test
  void statesTheLimitOnNesting() {
    assertThat(plan(nested("NOT", "", 190))).isInstanceOf(Plan.Read.class);
    assertRefused("54001", "200 levels", () -> plan(nested("NOT", "", 201)));
  }

  @Test
  void limitsChainsOfOperators() {
    assertThat(plan("SELECT id" + " + 1".repeat(100) + " FROM mill")).isInstanceOf(Plan.Read.class);
    assertRefused("54001", "500", () -> plan("SELECT id" + " + 1".repeat(501) + " FROM mill"));
  }

  @Test
  void takesLongListsOfConditions() {
    assertThat(plan("SELECT id FROM mill WHERE id = 0" + " OR id = 1".repeat(5000)))
        .isInstanceOf(Plan.Read.class);
  }

  @Test
  void limitsTheLengthOnlyOfWhatItRewrites() {
    String query = "SELECT id FROM mill";
    String padding = " ".repeat((16 << 20) - query.length());
    assertThat(plan(query + padding)).isInstanceOf(Plan.Read.class);
    assertRefused("54000", "16 MiB", () -> plan(query + padding + " "));
    assertThat(plan("SELECT id FROM barn " + padding)).isEqualTo(new Plan.PassThrough());
  }

  @Test
  void limitsTheDepthOfAHierarchy() {
    Environment environment = Environments.after("CREATE ROW TYPE t1 (n INTEGER)");
    for (int depth = 2; depth <= 100; depth++) {
      environment =
          Environments.define(
              environment, "CREATE ROW TYPE t%d UNDER t%d".formatted(depth, depth - 1));
    }
    Environment full = environment;
    assertRefused(
        "54001", "100 levels", () -> Environments.define(full, "CREATE ROW TYPE t101 UNDER t100"));
  }

  @Test
  void limitsAHierarchyToTheBackendsWidth() {
    String fields =
        IntStream.range(0, 1600).mapToObj(i -> "f" + i + " INTEGER").collect(joining(", "));
    Environment wide =
        Environments.define(MANAGED, "CREATE ROW TYPE wide_t (" + fields + ") UNDER mill_t");
    assertRefused(
        "54011",
        "the backend allows 1600",
        () -> Environments.define(wide, "CREATE TABLE wide OF TYPE wide_t UNDER mill"));
  }

  private static String nested(String opening, String closing, int depth) {
    return "SELECT %s id %s FROM mill"
        .formatted((opening + " ").repeat(depth), (closing + " ").repeat(depth));
  }

  private static Plan plan(String sql) {
    return Rewriter.plan(sql, MANAGED);
  }

  private static void assertRefused(String sqlState, String reason, ThrowingCallable call) {
    assertThatExceptionOfType(Refusal.class)
        .isThrownBy(call)
        .withMessageContaining(reason)
        .extracting(refusal -> refusal.problem().sqlState())
        .isEqualTo(sqlState);
  }
}

package org.oorel.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class TableTest {
  private final StringWriter out = new StringWriter();
  private final Table table =
      new Table(
          new PrintWriter(out),
          List.of(new Table.Column("NAME", false), new Table.Column("N", true)));

  @Test
  void alignsByDisplayWidthAndSpellsOutControls() {
    table.add(List.of("東京都", "1"));
    table.add(List.of("e\u0301", "20"));
    table.add(List.of("a\n\u001b", "3"));
    table.flush();
    assertThat(out.toString().lines())
        .containsExactly(
            "NAME    |  N", "--------+---", "東京都  |  1", "e\u0301       | 20", "a\\n\\x1B |  3");
  }

  @Test
  void printsFullPagesAtOnceAndRepeatsTheHeadingOnlyToWiden() {
    for (int row = 0; row < 2 * Table.PAGE_ROWS; row++) {
      table.add(List.of("a", "1"));
    }
    assertThat(out.toString().lines()).hasSize(2 + 2 * Table.PAGE_ROWS);
    table.add(List.of("longer", "1"));
    table.flush();
    assertThat(out.toString().lines())
        .endsWith("a    | 1", "NAME   | N", "-------+--", "longer | 1");
  }

  @Test
  void hugeValueIsPrintedWholeAndAtOnceWithoutPaddingOtherRows() {
    String huge = "x".repeat(Table.PAGE_CHARACTERS);
    table.add(List.of("a", "1"));
    table.add(List.of(huge, "2"));
    assertThat(out.toString().lines())
        .endsWith("a" + " ".repeat(Table.WIDEST_COLUMN - 1) + " | 1", huge + " | 2");
  }
}

package org.oorel.examples;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Statements from an {@code sql} block of the manual, up to the comments that say what the last of
 * them does. These comment lines have a meaning:
 *
 * <ul>
 *   <li>{@code -- => a | b}: the next row of the result;
 *   <li>{@code -- error 42703: why}: the statement fails with this SQLSTATE;
 *   <li>{@code -- dialect: oracle}: the block runs with that {@code oorel.dialect};
 *   <li>{@code -- without oorel}: the block runs on the backend itself;
 *   <li>{@code -- fragment}: the block is not run.
 * </ul>
 *
 * @param line where the passage starts on its page
 */
record Passage(
    int line,
    Optional<String> dialect,
    boolean withoutOorel,
    String sql,
    List<String> rows,
    Optional<String> sqlState) {
  private static final String ROW = "-- => ";
  private static final String ERROR = "-- error ";
  private static final String DIALECT = "-- dialect: ";

  static List<Passage> allIn(List<String> page) {
    List<Passage> passages = new ArrayList<>();
    for (int line = 0; line < page.size(); line++) {
      if (page.get(line).strip().equals("```sql")) {
        List<String> block =
            page.stream()
                .skip(line + 1L)
                .map(String::strip)
                .takeWhile(text -> !text.equals("```"))
                .toList();
        if (!block.contains("-- fragment")) {
          passages.addAll(split(block, line + 2));
        }
      }
    }
    return passages;
  }

  private static List<Passage> split(List<String> block, int firstLine) {
    List<Passage> passages = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= block.size(); end++) {
      if (end == block.size() || (isOutcome(block.get(end - 1)) && !isOutcome(block.get(end)))) {
        List<String> lines = block.subList(start, end);
        passages.add(
            new Passage(
                firstLine + start,
                after(DIALECT, block).stream().findFirst(),
                block.contains("-- without oorel"),
                String.join("\n", lines),
                after(ROW, lines),
                after(ERROR, lines).stream().findFirst().map(text -> text.substring(0, 5))));
        start = end;
      }
    }
    return passages;
  }

  private static boolean isOutcome(String line) {
    return line.startsWith(ROW) || line.startsWith(ERROR);
  }

  private static List<String> after(String prefix, List<String> lines) {
    return lines.stream()
        .filter(line -> line.startsWith(prefix))
        .map(line -> line.substring(prefix.length()))
        .toList();
  }
}

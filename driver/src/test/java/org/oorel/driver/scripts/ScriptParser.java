package org.oorel.driver.scripts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.oorel.driver.scripts.Step.Condition;
import org.oorel.driver.testing.Product;

/** Reads a script. It rejects whatever it does not know, so that a typo cannot disable a check. */
final class ScriptParser {
  private static final String OPTIONS = "options:";
  private static final Pattern CONDITION =
      Pattern.compile("([0-9A-Z]{5})(?:/([0-9A-Z]{5}))? (\\S.*)");
  private static final Pattern BACKEND_AND_REASON = Pattern.compile("(\\w+): \\S.*");

  private final List<String> lines;
  private final Product product;
  private int next;

  private ScriptParser(String text, Product product) {
    this.lines = text.lines().toList();
    this.product = product;
  }

  /** The script as it applies to one backend. */
  static Script parse(String text, Product product) {
    return new ScriptParser(text, product).script();
  }

  private Script script() {
    List<List<String>> variants = new ArrayList<>();
    List<Step> steps = new ArrayList<>();
    while (next < lines.size()) {
      if (at(line -> line.isBlank() || line.startsWith("#"))) {
        next++;
      } else if (steps.isEmpty() && at(line -> line.startsWith(OPTIONS))) {
        String settings = take().substring(OPTIONS.length()).strip();
        variants.add(settings.equals("none") ? List.of() : List.of(settings.split(" +")));
      } else {
        step().ifPresent(steps::add);
      }
    }
    return new Script(variants.isEmpty() ? List.of(List.of()) : variants, steps);
  }

  private Optional<Step> step() {
    int start = next + 1;
    StringJoiner sql = new StringJoiner("\n");
    while (at(line -> !line.isBlank() && !isExpectation(line))) {
      sql.add(take());
    }
    Expectations expected = new Expectations();
    while (at(ScriptParser::isExpectation)) {
      expected.add(take());
    }
    if (sql.length() == 0) {
      throw malformed("an expectation must follow its statement directly");
    }
    Step step = expected.of(start, sql.toString());
    return expected.applies ? Optional.of(step) : Optional.empty();
  }

  private static boolean isExpectation(String line) {
    return line.startsWith("> ") || line.startsWith("| ") || line.equals("|");
  }

  private boolean at(Predicate<String> test) {
    return next < lines.size() && test.test(lines.get(next));
  }

  private String take() {
    return lines.get(next++);
  }

  private IllegalArgumentException malformed(String reason) {
    return new IllegalArgumentException("line " + next + ": " + reason);
  }

  private final class Expectations {
    private final List<String> rows = new ArrayList<>();
    private final List<String> output = new ArrayList<>();
    private final List<Condition> warnings = new ArrayList<>();
    private boolean empty;
    private boolean ordered;
    private boolean applies = true;
    private Optional<String> labels = Optional.empty();
    private OptionalLong count = OptionalLong.empty();
    private Optional<Condition> refusal = Optional.empty();

    void add(String line) {
      String text = line.substring(Math.min(2, line.length()));
      if (line.startsWith("|")) {
        rows.add(text);
        return;
      }
      String[] parts = text.split(" ", 2);
      String argument = parts.length == 2 ? parts[1] : "";
      switch (parts[0]) {
        case "empty" -> empty = true;
        case "ordered" -> ordered = true;
        case "labels" -> labels = Optional.of(argument);
        case "count" -> count = OptionalLong.of(Long.parseLong(argument));
        case "prints" -> output.add(argument);
        case "warning" -> warnings.add(condition(argument));
        case "refused" -> refusal = Optional.of(condition(argument));
        case "only" -> applies = backend(argument) == product;
        default -> throw malformed("there is no expectation '" + parts[0] + "'");
      }
    }

    Step of(int line, String sql) {
      boolean isQuery = empty || !rows.isEmpty();
      if (empty && !rows.isEmpty()) {
        throw malformed("an empty result has no rows");
      }
      if (!isQuery && (ordered || labels.isPresent())) {
        throw malformed("'ordered' and 'labels' need rows or 'empty'");
      }
      if (refusal.isPresent() && (isQuery || count.isPresent())) {
        throw malformed("a refused statement has no result");
      }
      Optional<List<String>> result = isQuery ? Optional.of(rows) : Optional.empty();
      return new Step(line, sql, result, ordered, labels, count, output, warnings, refusal);
    }

    private Condition condition(String text) {
      Matcher parts = CONDITION.matcher(text);
      if (!parts.matches()) {
        throw malformed("give a SQLSTATE and a part of the message");
      }
      boolean second = product == Product.POSTGRESQL && parts.group(2) != null;
      return new Condition(parts.group(second ? 2 : 1), parts.group(3));
    }

    private Product backend(String text) {
      Matcher parts = BACKEND_AND_REASON.matcher(text);
      if (!parts.matches()) {
        throw malformed("give a backend, a colon and the reason");
      }
      return Product.valueOf(parts.group(1));
    }
  }
}

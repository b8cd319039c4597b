package org.oorel.driver.scalars;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A line of a table of examples: {@code SUBSTR({'abc'}, {-1}) => 'c'}.
 *
 * <p>What stands in braces is tried as a constant, as a column and as a parameter. A line that ends
 * in {@code -- no parameters} depends on a type that a parameter does not show.
 *
 * @param expected a value, or {@code error} and the start of a SQLSTATE
 */
record Example(String template, String expected, boolean takesParameters) {
  private static final String NO_PARAMETERS = " -- no parameters";
  private static final Pattern OPERAND = Pattern.compile("(?<!\\\\d)\\{([^}]*)}");

  static List<Example> load(String file) throws IOException {
    try (InputStream in = Example.class.getResourceAsStream(file)) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .map(Example::parse)
          .toList();
    }
  }

  private static Example parse(String line) {
    String[] sides = line.replace(NO_PARAMETERS, "").split(" => ", 2);
    return new Example(sides[0], sides[1], !line.endsWith(NO_PARAMETERS));
  }

  List<Operand> operands() {
    return OPERAND.matcher(template).results().map(match -> new Operand(match.group(1))).toList();
  }

  /** The expression, with each operand spelled by its index. */
  String expression(IntFunction<String> spelling) {
    StringBuilder text = new StringBuilder();
    Matcher operand = OPERAND.matcher(template);
    for (int index = 0; operand.find(); index++) {
      operand.appendReplacement(text, Matcher.quoteReplacement(spelling.apply(index)));
    }
    return operand.appendTail(text).toString();
  }

  boolean accepts(String outcome) {
    return expected.startsWith("error ") ? outcome.startsWith(expected) : outcome.equals(expected);
  }

  /** A number, text or date literal. */
  record Operand(String literal) {
    Object value() {
      if (!literal.endsWith("'")) {
        return new BigDecimal(literal);
      }
      String text =
          literal.substring(literal.indexOf('\'') + 1, literal.length() - 1).replace("''", "'");
      return literal.startsWith("DATE") ? LocalDate.parse(text) : text;
    }

    String columnType() {
      return literal.startsWith("DATE")
          ? "DATE"
          : literal.startsWith("'") ? "VARCHAR(60)" : "NUMBER";
    }
  }
}

package org.oorel.cli.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/**
 * Prints rows in aligned columns. Widths are measured a page at a time, so that a result of any
 * size fits in memory; the heading is repeated when a later page needs wider columns.
 */
final class Table {
  static final int PAGE_ROWS = 1_000;
  static final int PAGE_CHARACTERS = 1_000_000;

  /** A longer value is printed whole, but the other rows are not padded to match it. */
  static final int WIDEST_COLUMN = 200;

  record Column(String label, boolean numeric) {}

  private final PrintWriter out;
  private final List<Column> columns;
  private final List<String> labels;
  private final int[] widths;
  private final List<List<String>> page = new ArrayList<>();
  private long pageCharacters;
  private boolean headingDue = true;

  Table(PrintWriter out, List<Column> columns) {
    this.out = out;
    this.columns = List.copyOf(columns);
    this.labels =
        columns.stream().map(column -> DisplayText.escapeControls(column.label())).toList();
    this.widths = new int[columns.size()];
    widenFor(labels);
  }

  void add(List<String> values) {
    List<String> row = values.stream().map(DisplayText::escapeControls).toList();
    widenFor(row);
    page.add(row);
    pageCharacters += row.stream().mapToLong(String::length).sum();
    if (page.size() >= PAGE_ROWS || pageCharacters >= PAGE_CHARACTERS) {
      flush();
    }
  }

  /** Prints the rows that are still held back. */
  void flush() {
    if (headingDue) {
      printRow(labels);
      printRule();
      headingDue = false;
    }
    page.forEach(this::printRow);
    page.clear();
    pageCharacters = 0;
  }

  private void widenFor(List<String> row) {
    for (int index = 0; index < widths.length; index++) {
      int width = Math.min(DisplayText.width(row.get(index)), WIDEST_COLUMN);
      if (width > widths[index]) {
        widths[index] = width;
        headingDue = true;
      }
    }
  }

  private void printRow(List<String> row) {
    var line = new StringJoiner(" | ");
    for (int index = 0; index < widths.length; index++) {
      String value = row.get(index);
      String padding = " ".repeat(Math.max(0, widths[index] - DisplayText.width(value)));
      line.add(columns.get(index).numeric() ? padding + value : value + padding);
    }
    out.println(line.toString().stripTrailing());
  }

  private void printRule() {
    var rule = new StringJoiner("-+-");
    for (int width : widths) {
      rule.add("-".repeat(width));
    }
    out.println(rule);
  }
}

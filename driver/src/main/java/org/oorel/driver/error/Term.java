package org.oorel.driver.error;

/** What a hidden name means to the user. */
sealed interface Term {
  /** What takes the name's place in the backend's own sentence. */
  String phrase();

  /** A column, a counter or an index. */
  record Thing(String phrase) implements Term {}

  /** A column that only narrows a key to some of the rows. */
  record HelperColumn(String phrase) implements Term {}

  /** The column that holds the type of each row. */
  record RowType() implements Term {
    @Override
    public String phrase() {
      return "row type";
    }
  }

  /** A constraint, with the sentence that reports its violation. */
  record Rule(String phrase, String violation) implements Term {}

  /** A CHECK that does the work of NOT NULL. */
  record NotNull(String columns) implements Term {
    @Override
    public String phrase() {
      return "NOT NULL on " + columns;
    }
  }
}

package org.oorel.driver.routine;

/**
 * Where code runs.
 *
 * @param inQuery whether a query has called it, directly or not
 */
record Context(Machine machine, Library library, boolean inQuery) {
  Context withinQuery() {
    return new Context(machine, library, true);
  }

  Context with(Library other) {
    return new Context(machine, other, inQuery);
  }
}

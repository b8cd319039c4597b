package org.oorel.driver.testing;

/** The backends on which tests run. */
public enum Product {
  H2,
  POSTGRESQL
}

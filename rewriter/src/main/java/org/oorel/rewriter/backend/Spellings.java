package org.oorel.rewriter.backend;

/** The one instance of each backend's {@link ScalarSpellings}. */
final class Spellings {
  static final ScalarSpellings STANDARD = new StandardSpellings();
  static final ScalarSpellings H2 = new H2Spellings();
  static final ScalarSpellings POSTGRESQL = new PostgresqlSpellings();

  private Spellings() {}
}

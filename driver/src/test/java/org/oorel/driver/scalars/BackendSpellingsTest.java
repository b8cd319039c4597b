package org.oorel.driver.scalars;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oorel.driver.testing.Sql.execute;
import static org.oorel.driver.testing.Sql.rows;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.ScalarType.Kind;
import org.oorel.driver.testing.OnEachBackend;
import org.oorel.driver.testing.Product;
import org.oorel.driver.testing.TestDatabase;
import org.oorel.rewriter.backend.Backends;
import org.oorel.rewriter.backend.Identifiers;
import org.oorel.rewriter.backend.ScalarSpellings;

/** Holds each backend's spellings against the database itself. */
class BackendSpellingsTest {
  private Connection backend;
  private ScalarSpellings spellings;

  @BeforeEach
  void connect(TestDatabase database) throws SQLException {
    backend = database.connectDirectly();
    spellings =
        (database.product() == Product.H2
                ? Backends.h2(Identifiers.Folding.UPPER)
                : Backends.postgresql())
            .spellings();
  }

  @OnEachBackend
  void everyKindHasAType() throws SQLException {
    for (Kind kind : EnumSet.complementOf(EnumSet.of(Kind.OTHER, Kind.UNKNOWN))) {
      for (ScalarType type : List.of(ScalarType.of(kind), ScalarType.of(kind, 9, -2))) {
        assertThat(rows(backend, "SELECT CAST(NULL AS " + spellings.type(type) + ")"))
            .containsExactly("NULL");
      }
    }
  }

  @OnEachBackend(Product.POSTGRESQL)
  void aBackslashIsItselfUnderEitherSetting() throws SQLException {
    String text = "a\\' || 'b\\";
    for (String setting : List.of("on", "off")) {
      execute(backend, "SET standard_conforming_strings = " + setting);
      assertThat(rows(backend, "SELECT " + spellings.textLiteral(text))).containsExactly(text);
    }
  }

  @OnEachBackend
  void aCounterMovesOnlyPastValuesItHasYetToGive(TestDatabase database) throws SQLException {
    String sequence = "\"" + database.fold("public") + "\".\"zähler's \"\"1\"\"\"";
    List<String> check = spellings.counterCheck(sequence, "t", "n");
    execute(backend, "CREATE SEQUENCE " + sequence + " START WITH 5", "CREATE TABLE t (n INTEGER)");
    assertThat(rows(backend, check.get(0))).isEmpty();

    execute(backend, "INSERT INTO t VALUES (4)");
    assertThat(rows(backend, check.get(0))).isEmpty();

    execute(backend, "INSERT INTO t VALUES (5)");
    assertThat(rows(backend, check.get(0))).containsExactly("6");

    execute(backend, check.get(1) + 6);
    assertThat(rows(backend, check.get(0))).isEmpty();
  }
}

package org.oorel.driver.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.ScalarType.Kind;
import org.oorel.driver.testing.OnEachBackend;
import org.oorel.driver.testing.Product;
import org.oorel.driver.testing.TestDatabase;

/** An element, which travels as text, must equal an attribute, which is read from a column. */
class CastTextTest {
  private static void assertAgrees(TestDatabase database, ScalarType type, String... literals)
      throws SQLException {
    try (Statement statement = database.connectDirectly().createStatement()) {
      for (String literal : literals) {
        ResultSet row =
            statement.executeQuery("SELECT %1$s, CAST(%1$s AS VARCHAR)".formatted(literal));
        assertThat(row.next()).isTrue();
        Object element = CastText.parse(row.getString(2), type);
        Object attribute = AttributeValues.read(row, 1, type);
        assertThat(element).as(literal).hasSameClassAs(attribute);
        assertThat(AttributeValues.comparable(element))
            .as(literal)
            .isEqualTo(AttributeValues.comparable(attribute));
      }
    }
  }

  @OnEachBackend
  void readsEachKind(TestDatabase database) throws SQLException {
    assertAgrees(database, ScalarType.of(Kind.SMALLINT), "CAST(-32768 AS SMALLINT)");
    assertAgrees(database, ScalarType.BIGINT, "9223372036854775807");
    assertAgrees(
        database, ScalarType.of(Kind.REAL), "CAST('-Infinity' AS REAL)", "CAST(1E-7 AS REAL)");
    assertAgrees(database, ScalarType.of(Kind.DATE), "DATE '0001-01-01'", "DATE '12345-06-07'");
    assertAgrees(database, ScalarType.of(Kind.TIME), "TIME '00:00:00'", "TIME '23:59:59.5'");
    assertAgrees(
        database,
        ScalarType.of(Kind.TIMESTAMP_WITH_ZONE),
        "TIMESTAMP WITH TIME ZONE '2020-01-01 01:02:03-03:30'",
        "TIMESTAMP WITH TIME ZONE '1800-01-01 00:00:00+02'");
    assertAgrees(
        database,
        ScalarType.spelled(Kind.OTHER, "uuid"),
        "CAST('123e4567-e89b-12d3-a456-426614174000' AS UUID)");
  }

  @OnEachBackend(Product.POSTGRESQL)
  void readsTheEndsOfTime(TestDatabase database) throws SQLException {
    assertAgrees(database, ScalarType.of(Kind.DATE), "DATE '0044-03-15 BC'", "DATE 'infinity'");
    assertAgrees(
        database,
        ScalarType.of(Kind.TIMESTAMP),
        "TIMESTAMP '0044-03-15 12:00:00 BC'",
        "TIMESTAMP '-infinity'");
    assertAgrees(database, ScalarType.of(Kind.TIME), "TIME '24:00:00'");
  }
}

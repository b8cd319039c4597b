package org.oorel.driver.listing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oorel.driver.testing.Sql.assertRefused;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.oorel.driver.testing.Sql;

class ListingTest {
  private final Listing listing =
      new Listing(
          List.of(Listing.Column.text("NAME"), Listing.Column.integer("RANK")),
          List.of(
              new Listing.Row().put("name", "b").put("rank", 10),
              new Listing.Row().put("name", "c").put("rank", 9),
              new Listing.Row().put("name", "a")));

  @Test
  void sortsNumbersAsNumbers() throws SQLException {
    assertThat(Sql.rows(listing.sortedBy("RANK").open(null)))
        .containsExactly("a | NULL", "c | 9", "b | 10");
  }

  @Test
  void scrollsAndConverts() throws SQLException {
    ResultSet rows = listing.open(null);
    assertRefused("24000", () -> rows.getString(1));
    assertThat(rows.absolute(-1)).isTrue();
    assertThat(rows.getInt("rank")).isZero();
    assertThat(rows.wasNull()).isTrue();
    assertThat(rows.relative(-2)).isTrue();
    assertThat(rows.getShort("rank")).isEqualTo((short) 10);
    assertRefused("22023", () -> rows.getInt("name"));
    assertThat(rows.previous()).isFalse();
    assertThat(rows.isBeforeFirst()).isTrue();
    rows.close();
    assertRefused("55000", rows::next);
  }
}

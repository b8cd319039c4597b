package org.oorel.driver.statement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oorel.driver.testing.Sql.assertRefused;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.oorel.catalog.HiddenNames;
import org.oorel.driver.testing.OnEachBackend;
import org.oorel.driver.testing.Sql;
import org.oorel.driver.testing.TestDatabase;

class GeneratedKeysTest {
  private static final String INSERT = "INSERT INTO parcels (size) VALUES (ROW(2, 3)::size_t)";

  private TestDatabase database;
  private Connection connection;

  @BeforeEach
  void createSchema(TestDatabase database) throws SQLException {
    this.database = database;
    this.connection = database.connection();
    database.execute(
        "CREATE ROW TYPE size_t (width INTEGER, height INTEGER)",
        "CREATE ROW TYPE parcel_t (id SERIAL, size size_t, weight INTEGER)",
        "CREATE TABLE parcels OF TYPE parcel_t");
  }

  private static List<String> ids(ResultSet keys) throws SQLException {
    List<String> ids = new ArrayList<>();
    while (keys.next()) {
      ids.add(Long.toString(keys.getLong("id")));
    }
    return ids;
  }

  @OnEachBackend
  void byFlagGivesTheSerialAndNothingHidden() throws SQLException {
    Statement statement = connection.createStatement();
    statement.executeUpdate(INSERT, Statement.RETURN_GENERATED_KEYS);
    ResultSet keys = statement.getGeneratedKeys();
    assertThat(keys.getStatement()).isSameAs(statement);
    for (int column = 1; column <= keys.getMetaData().getColumnCount(); column++) {
      assertThat(keys.getMetaData().getColumnLabel(column).toLowerCase(Locale.ROOT))
          .isIn("id", "size", "weight");
    }
    assertThat(ids(keys)).containsExactly("1");
  }

  @OnEachBackend
  void byNameAndByIndexGiveTheUsersColumns() throws SQLException {
    Statement statement = connection.createStatement();
    statement.execute(INSERT, new String[] {"Size", "ID"});
    assertThat(Sql.rows(statement.getGeneratedKeys())).containsExactly("SIZE_T(2, 3) | 1");

    PreparedStatement prepared = connection.prepareStatement(INSERT, new int[] {3, 1, 1});
    prepared.executeUpdate();
    assertThat(Sql.rows(prepared.getGeneratedKeys())).containsExactly("NULL | 2 | 2");
  }

  @OnEachBackend
  void noneAreGivenUnlessAskedFor() throws SQLException {
    Statement statement = connection.createStatement();
    statement.executeUpdate(INSERT);
    assertThat(statement.getGeneratedKeys().next()).isFalse();
  }

  @OnEachBackend
  void anUnknownColumnFailsBeforeAnythingRuns() throws SQLException {
    Statement statement = connection.createStatement();
    assertRefused(
        "42703", () -> statement.execute(INSERT, new String[] {HiddenNames.ROW_TYPE_COLUMN}));
    assertRefused("07009", () -> statement.execute(INSERT, new int[] {4}));
    assertThat(database.rows("SELECT * FROM parcels")).isEmpty();
  }

  @OnEachBackend
  void aBatchGivesOneRowOfKeysForEachEntry() throws SQLException {
    PreparedStatement insert =
        connection.prepareStatement("INSERT INTO parcels (weight) VALUES (?)", new String[] {"id"});
    for (int weight = 1; weight <= 3; weight++) {
      insert.setInt(1, weight);
      insert.addBatch();
    }
    insert.executeBatch();
    assertThat(ids(insert.getGeneratedKeys())).containsExactly("1", "2", "3");
  }

  @OnEachBackend
  void aSerialGivenInABatchMovesTheCounterForTheNextEntry() throws SQLException {
    PreparedStatement insert =
        connection.prepareStatement("INSERT INTO parcels (id) VALUES (?)", new String[] {"id"});
    for (int id : new int[] {1, 0, 50, 0}) {
      insert.setInt(1, id);
      insert.addBatch();
    }
    assertThat(insert.executeBatch()).containsExactly(1, 1, 1, 1);
    assertThat(ids(insert.getGeneratedKeys())).containsExactly("1", "2", "50", "51");
  }
}

package org.oorel.driver.statement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oorel.driver.testing.Sql.assertRefused;

import java.io.StringReader;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import javax.sql.rowset.serial.SerialBlob;
import org.junit.jupiter.api.BeforeEach;
import org.oorel.driver.testing.OnEachBackend;
import org.oorel.driver.testing.Sql;
import org.oorel.driver.testing.TestDatabase;

class PreparedStatementTest {
  private TestDatabase database;
  private Connection connection;

  @BeforeEach
  void createSchema(TestDatabase database) throws SQLException {
    this.database = database;
    this.connection = database.connection();
    database.execute(
        "CREATE TYPE bird_t AS OBJECT (name VARCHAR2(20), seen TIMESTAMP) NOT FINAL",
        "CREATE TABLE sightings (id NUMBER, bird bird_t, notes CLOB, song BLOB)");
  }

  @OnEachBackend
  void parametersAreCountedAsTheUserWroteThem() throws SQLException {
    PreparedStatement insert =
        connection.prepareStatement("INSERT INTO sightings (bird, id) VALUES (?, ?)");
    ParameterMetaData parameters = insert.getParameterMetaData();
    assertThat(parameters.getParameterCount()).isEqualTo(2);
    assertThat(parameters.getParameterType(1)).isEqualTo(Types.STRUCT);
    assertThat(parameters.getParameterTypeName(1)).isEqualTo(database.fold("public.bird_t"));
    assertThat(parameters.getParameterType(2)).isEqualTo(Types.NUMERIC);

    assertRefused("07009", () -> insert.setInt(3, 1)).hasMessageContaining("parameter 3");
    assertRefused("07009", () -> insert.setInt(0, 1));
    insert.setNull(1, Types.STRUCT);
    assertRefused("07001", insert::execute).hasMessageContaining("Parameter 2");
    insert.setInt(2, 1);
    assertThat(insert.executeUpdate()).isOne();
    insert.clearParameters();
    assertRefused("07001", insert::execute).hasMessageContaining("Parameter 1");
  }

  @OnEachBackend
  void aNullOfAnyTypeFitsAnyParameter() throws SQLException {
    PreparedStatement insert =
        connection.prepareStatement("INSERT INTO sightings VALUES (?, ?, ?, ?)");
    for (int type : List.of(Types.NULL, Types.OTHER, Types.STRUCT, Types.VARCHAR, Types.BLOB)) {
      for (int index = 1; index <= 4; index++) {
        insert.setNull(index, type);
      }
      insert.executeUpdate();
    }
    assertThat(database.rows("SELECT * FROM sightings"))
        .hasSize(5)
        .containsOnly("NULL | NULL | NULL | NULL");
  }

  @OnEachBackend
  void streamsAndLargeObjectsGoInAndComeOut() throws SQLException {
    PreparedStatement insert =
        connection.prepareStatement("INSERT INTO sightings (notes, song) VALUES (?, ?)");
    insert.setCharacterStream(1, new StringReader("at dawn, and more"), 7);
    insert.setBlob(2, new SerialBlob(new byte[] {1, 2}));
    insert.executeUpdate();
    insert.executeUpdate();

    ResultSet rows = connection.createStatement().executeQuery("SELECT notes, song FROM sightings");
    for (int row = 0; row < 2; row++) {
      assertThat(rows.next()).isTrue();
      assertThat(rows.getClob(1).getSubString(1, 7)).isEqualTo("at dawn");
      assertThat(rows.getBlob(2).getBytes(1, 2)).containsExactly(1, 2);
    }
  }

  @OnEachBackend
  void aQueryFollowsANewSubtypeWithItsParametersAndSettings() throws SQLException {
    PreparedStatement query =
        connection.prepareStatement("SELECT bird FROM sightings WHERE id > ? ORDER BY id");
    query.setInt(1, 1);
    query.setMaxRows(1);
    assertThat(Sql.rows(query.executeQuery())).isEmpty();

    Sql.execute(
        database.connect(),
        "CREATE TYPE owl_t UNDER bird_t (hoots NUMBER)",
        "INSERT INTO sightings (id, bird) VALUES (1, NULL), (2, owl_t('Tawny', NULL, 2)), (3,"
            + " NULL)");
    assertThat(Sql.rows(query.executeQuery())).containsExactly("OWL_T('Tawny', NULL, 2)");
  }

  @OnEachBackend
  void aBatchSurvivesANewPlan() throws SQLException {
    PreparedStatement insert =
        connection.prepareStatement("INSERT INTO sightings (id, bird) VALUES (?, ?)");
    insert.setInt(1, 1);
    insert.setObject(2, connection.createStruct("bird_t", new Object[] {"Wren", null}));
    insert.addBatch();
    database.execute("CREATE TYPE owl_t UNDER bird_t (hoots NUMBER)");
    insert.setInt(1, 2);
    insert.setObject(2, connection.createStruct("owl_t", new Object[] {"Barn", null, 0}));
    insert.addBatch();

    assertThat(insert.executeBatch()).containsExactly(1, 1);
    assertThat(insert.executeBatch()).isEmpty();
    assertThat(database.rows("SELECT bird FROM sightings ORDER BY id"))
        .containsExactly("BIRD_T('Wren', NULL)", "OWL_T('Barn', NULL, 0)");
  }

  @OnEachBackend
  void aBatchKeepsTheValuesAsTheyWereSet() throws SQLException {
    PreparedStatement insert =
        connection.prepareStatement("INSERT INTO sightings (id, song) VALUES (?, ?)");
    byte[] song = {1};
    for (int id = 1; id <= 2; id++) {
      insert.setInt(1, id);
      insert.setBytes(2, song);
      insert.addBatch();
      song[0]++;
    }
    assertThat(insert.executeLargeBatch()).containsExactly(1, 1);
    ResultSet first =
        connection.createStatement().executeQuery("SELECT song FROM sightings WHERE id = 1");
    first.next();
    assertThat(first.getBytes(1)).containsExactly(1);
  }

  @OnEachBackend
  void aBatchWithABadValueRunsNothing() throws SQLException {
    PreparedStatement insert =
        connection.prepareStatement("INSERT INTO sightings (id, bird) VALUES (1, ?)");
    insert.setNull(1, Types.STRUCT);
    insert.addBatch();
    insert.setInt(1, 5);
    insert.addBatch();
    assertRefused("42804", insert::executeBatch).isInstanceOf(BatchUpdateException.class);
    assertThat(insert.executeBatch()).isEmpty();
    assertThat(database.rows("SELECT id FROM sightings")).isEmpty();
  }

  @OnEachBackend
  void aPlainStatementIsRewrittenOnceItsTableIsManaged() throws SQLException {
    database.execute("CREATE TABLE nests (eggs INTEGER)");
    PreparedStatement insert = connection.prepareStatement("INSERT INTO nests VALUES (?)");
    insert.setInt(1, 4);
    insert.addBatch();
    database.execute(
        "DROP TABLE nests",
        "CREATE ROW TYPE nest_t (eggs INTEGER)",
        "CREATE TABLE nests OF TYPE nest_t");
    insert.setInt(1, 5);
    insert.addBatch();
    assertThat(insert.executeBatch()).containsExactly(1, 1);
    assertThat(database.rows("SELECT * FROM nests ORDER BY eggs")).containsExactly("4", "5");

    database.execute("DROP TABLE nests", "CREATE TABLE nests (eggs INTEGER)");
    assertThat(insert.executeUpdate()).isOne();
    assertThat(database.rows("SELECT * FROM nests")).containsExactly("5");
  }

  @OnEachBackend
  void ddlCanBePrepared() throws SQLException {
    PreparedStatement create = connection.prepareStatement("CREATE TABLE birds OF bird_t");
    assertThat(create.getMetaData()).isNull();
    assertThat(create.getParameterMetaData().getParameterCount()).isZero();
    assertThat(create.executeUpdate()).isZero();
    assertThat(database.rows("SELECT * FROM birds")).isEmpty();
  }
}

package org.oorel.driver.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oorel.driver.testing.Sql.assertRefused;

import java.sql.PreparedStatement;
import java.sql.Ref;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import org.junit.jupiter.api.BeforeEach;
import org.oorel.driver.testing.OnEachBackend;
import org.oorel.driver.testing.Sql;
import org.oorel.driver.testing.TestDatabase;

class ReferenceTest {
  private TestDatabase database;

  @BeforeEach
  void createSchema(TestDatabase database) throws SQLException {
    this.database = database;
    database.execute(
        "CREATE TYPE tree_t AS (name VARCHAR(20)) NOT FINAL",
        "CREATE TYPE oak_t UNDER tree_t AS (acorns INTEGER) NOT FINAL",
        "CREATE TABLE trees OF tree_t (REF IS tag SYSTEM GENERATED)",
        "CREATE TABLE oaks OF oak_t UNDER trees",
        "INSERT INTO trees (name) VALUES ('Ash')",
        "INSERT INTO oaks (name, acorns) VALUES ('Major', 9)");
  }

  private Ref reference(String query) throws SQLException {
    try (Statement statement = database.connection().createStatement()) {
      ResultSet row = statement.executeQuery(query);
      assertThat(row.next()).isTrue();
      assertThat(row.getMetaData().getColumnType(1)).isEqualTo(Types.REF);
      return row.getRef(1);
    }
  }

  @OnEachBackend
  void referencesToOneRowAreEqual() throws SQLException {
    Ref asTree = reference("SELECT tag FROM trees WHERE name = 'Major'");
    Ref asOak = reference("SELECT tag FROM oaks");
    assertThat(asTree)
        .isEqualTo(asOak)
        .hasSameHashCodeAs(asOak)
        .isNotEqualTo(reference("SELECT tag FROM ONLY (trees)"));
    assertThat(asTree.getBaseTypeName()).isEqualTo(database.fold("public.tree_t"));
    assertThat(asTree.toString()).startsWith("REF(" + asTree.getBaseTypeName());
  }

  @OnEachBackend
  void givesTheRowAsItIsNow() throws SQLException {
    Ref oak = reference("SELECT tag FROM trees WHERE name = 'Major'");
    database.execute("UPDATE oaks SET acorns = 10");
    assertThat(oak.getObject()).hasToString("OAK_T('Major', 10)");
    database.execute("DELETE FROM oaks");
    assertThat(oak.getObject()).isNull();
    database.execute("DROP TABLE oaks", "DROP TABLE trees");
    assertThat(oak.getObject()).isNull();
  }

  @OnEachBackend
  void bindsBack() throws SQLException {
    PreparedStatement query =
        database.connection().prepareStatement("SELECT name FROM trees WHERE tag = ?");
    query.setRef(1, reference("SELECT tag FROM oaks"));
    assertThat(Sql.rows(query.executeQuery())).containsExactly("Major");
    query.setObject(1, reference("SELECT tag FROM ONLY (trees)"));
    assertThat(Sql.rows(query.executeQuery())).containsExactly("Ash");
    query.setRef(1, null);
    assertThat(Sql.rows(query.executeQuery())).isEmpty();
  }

  @OnEachBackend
  void meansNothingToPlainSql() throws SQLException {
    Ref oak = reference("SELECT tag FROM oaks");
    PreparedStatement query = database.connection().prepareStatement("SELECT 1 WHERE 1 = ?");
    assertRefused("42804", () -> query.setRef(1, oak));
  }
}

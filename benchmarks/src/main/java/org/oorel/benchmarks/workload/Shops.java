package org.oorel.benchmarks.workload;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hibernate.StatelessSession;

/** A path through two references: from each shop to its town, and on to the town's land. */
final class Shops {
  @Entity(name = "Land")
  @Table(name = "flat_land")
  static class Land {
    @Id int id;
    String name = "";
  }

  @Entity(name = "Town")
  @Table(name = "flat_town")
  static class Town {
    @Id int id;
    String name = "";

    @ManyToOne
    @JoinColumn(name = "land")
    Land land = new Land();
  }

  @Entity(name = "Shop")
  @Table(name = "flat_shop")
  static class Shop {
    @Id int id;

    @ManyToOne
    @JoinColumn(name = "town")
    Town town = new Town();
  }

  private Shops() {}

  static List<Side> path(Arena arena) throws SQLException {
    Connection direct = arena.direct();
    Connection oorel = arena.oorel();
    int towns = arena.rows() / 10;
    arena.createNumbers();
    Jdbc.execute(
        direct,
        "CREATE TABLE flat_land (id INTEGER PRIMARY KEY, name VARCHAR(12))",
        "CREATE TABLE flat_town (id INTEGER PRIMARY KEY, name VARCHAR(12), land INTEGER)",
        "CREATE TABLE flat_shop (id INTEGER PRIMARY KEY, town INTEGER)",
        "INSERT INTO flat_land SELECT n, CONCAT('L', n) FROM numbers WHERE n < 100",
        "INSERT INTO flat_town SELECT n, CONCAT('T', n), MOD(n, 100) FROM numbers WHERE n < "
            + towns,
        "INSERT INTO flat_shop SELECT n, MOD(n * 7, " + towns + ") FROM numbers");
    Jdbc.execute(
        oorel,
        "CREATE TYPE land_t AS (id INTEGER, name VARCHAR(12)) NOT FINAL",
        "CREATE TYPE town_t AS (id INTEGER, name VARCHAR(12), land REF(land_t)) NOT FINAL",
        "CREATE TABLE lands OF land_t (REF IS self SYSTEM GENERATED, PRIMARY KEY (id))",
        "CREATE TABLE towns OF town_t (REF IS self SYSTEM GENERATED, PRIMARY KEY (id), land WITH OPTIONS SCOPE lands)",
        "CREATE TABLE shops (id INTEGER PRIMARY KEY, town REF(town_t) SCOPE towns)",
        "INSERT INTO lands (id, name) SELECT id, name FROM flat_land",
        "INSERT INTO towns (id, name, land) SELECT t.id, t.name, l.self FROM flat_town t JOIN lands l ON l.id = t.land",
        "INSERT INTO shops SELECT s.id, t.self FROM flat_shop s JOIN towns t ON t.id = s.town");
    arena.analyse();
    StatelessSession session =
        Orm.session(arena, arena.direct(), List.of(Land.class, Town.class, Shop.class));
    String joined =
        "SELECT s.id, t.name, l.name FROM flat_shop s LEFT JOIN flat_town t ON t.id = s.town LEFT JOIN flat_land l ON l.id = t.land";
    return List.of(
        Side.byHand(n -> Jdbc.all(direct, joined, Shops::digest)),
        Side.oorel(
            n ->
                Jdbc.all(
                    oorel, "SELECT id, town->name, town->land->name FROM shops", Shops::digest)),
        new Side(
            "by hand on text keys",
            onSecondKeys(arena, direct, "text", "VARCHAR", id -> "CONCAT('10#', " + id + ")")),
        new Side(
            "by hand on second integer keys",
            onSecondKeys(arena, direct, "number", "BIGINT", id -> id)),
        new Side(
            "Hibernate",
            n ->
                Orm.sum(
                    session,
                    "from Shop s left join fetch s.town t left join fetch t.land",
                    Shop.class,
                    shop -> digest(shop.id, shop.town.name, shop.town.land.name))));
  }

  /**
   * Shows what is owed to the storage: a reference is a text, and not its target's primary key.
   *
   * @param key gives the SQL that makes a value of {@code type} from a column of ids
   */
  private static Side.Operation onSecondKeys(
      Arena arena, Connection direct, String prefix, String type, UnaryOperator<String> key)
      throws SQLException {
    Jdbc.execute(
        direct,
        "CREATE TABLE %s_land (id INTEGER PRIMARY KEY, name VARCHAR(12), self %s UNIQUE)"
            .formatted(prefix, type),
        "CREATE TABLE %1$s_town (id INTEGER PRIMARY KEY, name VARCHAR(12), land %2$s, self %2$s UNIQUE)"
            .formatted(prefix, type),
        "CREATE TABLE %s_shop (id INTEGER PRIMARY KEY, town %s)".formatted(prefix, type),
        "INSERT INTO %s_land SELECT id, name, %s FROM flat_land".formatted(prefix, key.apply("id")),
        "INSERT INTO %s_town SELECT id, name, %s, %s FROM flat_town"
            .formatted(prefix, key.apply("land"), key.apply("id")),
        "INSERT INTO %s_shop SELECT id, %s FROM flat_shop".formatted(prefix, key.apply("town")));
    arena.analyse();
    String joined =
        "SELECT s.id, t.name, l.name FROM %1$s_shop s LEFT JOIN %1$s_town t ON t.self = s.town LEFT JOIN %1$s_land l ON l.self = t.land"
            .formatted(prefix);
    return n -> Jdbc.all(direct, joined, Shops::digest);
  }

  private static long digest(ResultSet row) throws SQLException {
    return digest(row.getInt(1), row.getString(2), row.getString(3));
  }

  private static long digest(int id, String town, String land) {
    return (long) id * town.length() + land.length();
  }
}

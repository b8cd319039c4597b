package org.oorel.examples;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Struct;
import java.util.Arrays;

/**
 * Writes and reads objects as {@link Struct}s. Run it with {@code java -cp cli/target/oorel.jar}
 * and the path of this file.
 */
public final class Structs {
  private Structs() {}

  public static void main(String[] arguments) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:oorel:h2:mem:");
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE TYPE payment_t AS OBJECT (amount NUMBER(6, 2)) NOT FINAL");
      statement.execute("CREATE TYPE voucher_t UNDER payment_t (code VARCHAR2(8))");
      statement.execute("CREATE TABLE sales (id INTEGER PRIMARY KEY, payment payment_t)");

      sell(connection, 1, connection.createStruct("payment_t", new Object[] {12}));
      sell(connection, 2, connection.createStruct("voucher_t", new Object[] {5, "SPRING"}));

      try (ResultSet sales = statement.executeQuery("SELECT payment FROM sales ORDER BY id")) {
        while (sales.next()) {
          // Each object comes back in its own type, whatever the column was declared as.
          Struct payment = (Struct) sales.getObject("payment");
          System.out.println(
              payment.getSQLTypeName() + " " + Arrays.toString(payment.getAttributes()));
        }
      }
    }
  }

  private static void sell(Connection connection, int id, Struct payment) throws SQLException {
    try (PreparedStatement insert =
        connection.prepareStatement("INSERT INTO sales VALUES (?, ?)")) {
      insert.setInt(1, id);
      insert.setObject(2, payment);
      insert.executeUpdate();
    }
  }
}

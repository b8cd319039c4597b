package org.oorel.catalog.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.oorel.catalog.Catalog;

class ConcurrentLoadTest {
  private static final int SAVES = 200;

  @Test
  void aLoadNeverMixesTwoStates() throws Exception {
    String url = "jdbc:h2:mem:" + UUID.randomUUID();
    try (Connection writing = DriverManager.getConnection(url);
        Connection reading = DriverManager.getConnection(url)) {
      new CatalogStore(writing, "PUBLIC").create();
      FutureTask<Snapshot> writer = new FutureTask<>(() -> alternate(writing));
      new Thread(writer).start();

      CatalogStore store = new CatalogStore(reading, "PUBLIC");
      do {
        Catalog loaded = store.load().catalog();
        assertThat(List.copyOf(loaded.objects()))
            .isEqualTo(List.copyOf(state(loaded.nextId()).objects()));
      } while (!writer.isDone());
      assertThat(writer.get().token()).isEqualTo(store.token());
    }
  }

  private static Snapshot alternate(Connection connection) throws SQLException {
    connection.setAutoCommit(false);
    CatalogStore store = new CatalogStore(connection, "PUBLIC");
    Snapshot saved = store.load();
    for (int nextId = 100; nextId < 100 + SAVES; nextId++) {
      saved = store.save(saved, state(nextId));
      connection.commit();
    }
    return saved;
  }

  private static Catalog state(int nextId) {
    return (nextId % 2 == 0 ? SampleCatalog.FULL : Catalog.EMPTY).withNextId(nextId);
  }
}

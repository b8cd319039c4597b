package org.oorel.driver.session;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.sql.SQLException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/**
 * How the connections of one JVM to one database cooperate where DDL is not transactional. This
 * only saves them time: what keeps DDL safe, across processes too, lies in the backend.
 */
final class DdlGate {
  /** Bounded, since the waiting thread may be the one to end a transaction that the DDL awaits. */
  private static final long GIVE_WAY_MILLIS = 1000;

  private static final LoadingCache<String, DdlGate> GATES =
      Caffeine.newBuilder().weakValues().executor(Runnable::run).build(name -> new DdlGate());

  private final ReentrantLock turn = new ReentrantLock(true);
  private volatile CountDownLatch draining = new CountDownLatch(0);

  private DdlGate() {}

  /** Databases of the same name share a gate, at the price of waiting for each other. */
  static DdlGate of(String databaseName) {
    return GATES.get(databaseName);
  }

  /** Waits until no other connection of this JVM runs DDL. */
  Cleanup takeTurn() throws SQLException {
    Waiting.interruptibly(turn::lockInterruptibly);
    return turn::unlock;
  }

  /** Holds back new transactions, without which busy writers would never all pause at once. */
  Cleanup drain() {
    CountDownLatch latch = new CountDownLatch(1);
    draining = latch;
    return latch::countDown;
  }

  boolean isDraining() {
    return draining.getCount() > 0;
  }

  void giveWay() throws SQLException {
    Waiting.interruptibly(() -> draining.await(GIVE_WAY_MILLIS, TimeUnit.MILLISECONDS));
  }
}

package org.oorel.benchmarks;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import org.oorel.benchmarks.workload.Arena;
import org.oorel.benchmarks.workload.Workload;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * All sides of one workload in one JVM. The result is their counters, not the benchmark's own time.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class PairedBenchmark {
  /** The counters, in the order of the sides. */
  static final List<String> COUNTERS = List.of("first", "second", "third", "fourth", "fifth");

  @Param public Workload workload;

  @Param("")
  public String server;

  @Param("100000")
  public int rows;

  private Arena arena;
  private Race race;

  /** The nanoseconds that each side has taken in one iteration, for as many operations each. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Times {
    public long first;
    public long second;
    public long third;
    public long fourth;
    public long fifth;
    public long operations;

    @Setup(Level.Iteration)
    public void clear() {
      first = 0;
      second = 0;
      third = 0;
      fourth = 0;
      fifth = 0;
      operations = 0;
    }
  }

  @Setup
  public void fill() throws SQLException {
    arena = workload.arena(server, rows);
    try {
      race = new Race(workload.sides(arena), System::nanoTime);
    } catch (SQLException | RuntimeException e) {
      arena.close();
      throw e;
    }
  }

  @TearDown
  public void clear() {
    arena.close();
  }

  @Benchmark
  public void round(Times times) throws SQLException {
    int before = race.operations();
    long[] nanos = Arrays.copyOf(race.round(), COUNTERS.size());
    times.first += nanos[0];
    times.second += nanos[1];
    times.third += nanos[2];
    times.fourth += nanos[3];
    times.fifth += nanos[4];
    times.operations += race.operations() - before;
  }
}

package org.oorel.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.oorel.benchmarks.workload.Workload;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the workloads under JMH, each in a JVM of its own, and reports their ratios. */
@Command(name = "benchmarks/run", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class Main implements Callable<Integer> {
  @Parameters(paramLabel = "WORKLOAD", description = "All, or some of: ${COMPLETION-CANDIDATES}")
  private List<Workload> workloads = List.of(Workload.values());

  @Option(
      names = "--postgresql",
      paramLabel = "URL",
      description = "Also run on this server, in databases made for it.")
  private @Nullable String postgresql;

  @Option(names = "--rows", description = "Of the large tables.")
  private int rows = 100_000;

  @Option(names = "--warmup", description = "Seconds for each workload.")
  private int warmup = 8;

  @Option(names = "--seconds", description = "Measured iterations of a second each.")
  private int seconds = 9;

  @Option(names = "--forks", description = "JVMs for each workload, whose iterations are pooled.")
  private int forks = 1;

  @Option(names = "--stream", description = "Objects to stream from PostgreSQL; 0 for none.")
  private int stream = 10_000_000;

  @Option(names = "--output", description = "The folder for results.md and performance.svg.")
  private Path output = Path.of("benchmarks", "target");

  private Main() {}

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new Main()).setCaseInsensitiveEnumValuesAllowed(true).execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException, RunnerException, SQLException {
    List<Backend> backends =
        postgresql == null
            ? List.of(Backend.H2)
            : List.of(Backend.H2, Backend.postgresql(postgresql));
    List<Measurement> measurements = new ArrayList<>();
    for (Backend backend : backends) {
      for (Workload workload : workloads) {
        if (workload.runsOn(backend.server())) {
          Measurement measurement = measure(workload, backend);
          System.err.printf(
              "%s, %s: %s%n",
              backend.title(), workload.title(), Report.figure(measurement.oorel()));
          measurements.add(measurement);
        }
      }
    }
    String report = Report.of(measurements);
    Files.createDirectories(output);
    Files.writeString(output.resolve("results.md"), report);
    Files.writeString(output.resolve("performance.svg"), Chart.of(measurements));
    System.out.print(report);
    return postgresql == null || stream == 0 ? 0 : Streaming.inSmallHeap(postgresql, stream);
  }

  private Measurement measure(Workload workload, Backend backend) throws RunnerException {
    Collection<IterationResult> iterations =
        new Runner(
                new OptionsBuilder()
                    .include(PairedBenchmark.class.getName())
                    .param("workload", workload.name())
                    .param("server", backend.server())
                    .param("rows", String.valueOf(rows))
                    .forks(forks)
                    .jvmArgs("-Xms3g", "-Xmx3g", "-XX:+UseParallelGC", "-XX:+AlwaysPreTouch")
                    .warmupIterations(1)
                    .warmupTime(TimeValue.seconds(warmup))
                    .measurementIterations(seconds)
                    .measurementTime(TimeValue.seconds(1))
                    .shouldFailOnError(true)
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .runSingle()
            .getAggregatedResult()
            .getIterationResults();
    List<String> sides =
        PairedBenchmark.COUNTERS.subList(0, 2 + workload.peers(backend.server()).size());
    return Measurement.of(
        workload,
        backend,
        iterations.stream()
            .map(
                iteration ->
                    new Measurement.Iteration(
                        sides.stream().map(side -> count(iteration, side)).toList(),
                        count(iteration, "operations")))
            .toList());
  }

  private static double count(IterationResult iteration, String counter) {
    return Objects.requireNonNull(iteration.getSecondaryResults().get(counter)).getScore();
  }
}

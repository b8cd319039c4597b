package org.oorel.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.oorel.cli.output.Diagnostics;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code oorel run}. */
@Command(
    name = "run",
    description = "Runs SQL scripts in order, on one connection.",
    sortOptions = false)
final class RunCommand implements Callable<Integer> {
  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "JDBC URL, with or without 'oorel:'. Default: H2 in memory.")
  String url = Database.IN_MEMORY;

  @Option(
      names = "--dialect",
      paramLabel = "NAME",
      description = "The SQL that the scripts are written in: ${COMPLETION-CANDIDATES}.")
  Database.@Nullable Dialect dialect;

  @Option(names = "--keep-going", description = "Carry on after a statement fails.")
  boolean keepGoing;

  @Parameters(arity = "1..*", paramLabel = "FILE", description = "The scripts to run.")
  List<Path> files = new ArrayList<>();

  private final PrintWriter out;
  private final Diagnostics diagnostics;

  RunCommand(PrintWriter out, Diagnostics diagnostics) {
    this.out = out;
    this.diagnostics = diagnostics;
  }

  @Override
  public Integer call() {
    // Checked first, so that a mistyped last name does not leave the work half done.
    List<String> problems =
        files.stream().flatMap(file -> ScriptFiles.problemWith(file).stream()).toList();
    if (!problems.isEmpty()) {
      problems.forEach(diagnostics::fatal);
      return ExitStatus.CANNOT_RUN;
    }
    try (Connection connection = Database.connect(url, dialect)) {
      return run(connection);
    } catch (SQLException error) {
      diagnostics.fatal("cannot use " + url, error);
      return ExitStatus.CANNOT_RUN;
    }
  }

  private int run(Connection connection) {
    var runner = new ScriptRunner(connection, out, diagnostics, keepGoing);
    try {
      runner.runAll(files);
      return runner.failures() == 0 ? ExitStatus.SUCCESS : ExitStatus.STATEMENT_FAILED;
    } catch (IOException error) {
      diagnostics.fatal("cannot read a script: " + error.getMessage());
      return ExitStatus.CANNOT_RUN;
    } catch (SQLException error) {
      diagnostics.fatal("cannot end the transaction", error);
      return ExitStatus.STATEMENT_FAILED;
    } finally {
      out.println(runner.statements() + " statements, " + runner.failures() + " failed");
    }
  }
}

package org.oorel.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.logging.LogManager;
import org.oorel.cli.output.Diagnostics;
import org.oorel.cli.output.PasswordMask;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code oorel} command. */
@Command(
    name = "oorel",
    description = "Object-relational SQL on any relational database.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class)
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    // The PostgreSQL driver logs a URL that it cannot parse, password and all.
    LogManager.getLogManager().reset();
    var out = new PrintWriter(System.out, false, UTF_8);
    var err = new PrintWriter(System.err, false, UTF_8);
    System.exit(execute(out, err, arguments));
  }

  /** Runs the command and returns its exit status. */
  static int execute(PrintWriter out, PrintWriter err, String... arguments) {
    var diagnostics = new Diagnostics(out, err, new PasswordMask(List.of(arguments)));
    try {
      return new CommandLine(new Main())
          .addSubcommand(new RunCommand(out, diagnostics))
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .setParameterExceptionHandler(
              (problem, ignored) -> {
                String command = problem.getCommandLine().getCommandSpec().qualifiedName();
                diagnostics.fatal(problem.getMessage() + " (see '" + command + " --help')");
                return ExitStatus.CANNOT_RUN;
              })
          .execute(arguments);
    } finally {
      out.flush();
      err.flush();
    }
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"oorel " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}

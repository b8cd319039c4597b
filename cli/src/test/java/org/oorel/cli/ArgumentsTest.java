package org.oorel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArgumentsTest {
  @TempDir Path directory;

  @Test
  void printsHelpAndVersion() {
    assertThat(Invocation.of("--help").out()).anyMatch(line -> line.contains("run"));
    assertThat(Invocation.of("run", "--help").out())
        .anyMatch(line -> line.contains("--keep-going"));
    assertThat(Invocation.of("--version").out()).singleElement().asString().startsWith("oorel ");
  }

  @Test
  void asksForWhatIsMissing() {
    assertRefused(Invocation.of(), "subcommand");
    assertRefused(Invocation.of("run"), "FILE");
    assertRefused(Invocation.of("run", "--dialect", "cobol", "a.sql"), "INFORMIX");
  }

  @Test
  void checksEveryFileBeforeRunningAny() throws IOException {
    assertRefused(
        Invocation.of("run", script(), directory.resolve("gone.sql").toString()),
        "gone.sql: no such file");
    assertRefused(Invocation.of("run", directory.toString()), "is a directory");
  }

  @Test
  void neverShowsAPassword() throws IOException {
    String url = "jdbc:nothing:db?password=hunter2";
    for (Invocation run :
        List.of(
            Invocation.of("run", "--url", url, script()),
            Invocation.of("run", url),
            Invocation.of("run", "--uri=" + url, script()))) {
      assertRefused(run, "password=***");
      assertThat(run.err().get(0)).doesNotContain("hunter2");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"jdbc:oorel:h2:mem:a", "jdbc:h2:mem:a", "oorel:h2:mem:a", "h2:mem:a"})
  void everyUrlGoesThroughOorel(String url) {
    assertThat(Database.oorelUrl(url)).isEqualTo("jdbc:oorel:h2:mem:a");
  }

  private String script() throws IOException {
    return Files.writeString(directory.resolve("a.sql"), "SELECT 1;").toString();
  }

  private static void assertRefused(Invocation run, String reason) {
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).singleElement().asString().startsWith("oorel: ").contains(reason);
  }
}

package org.oorel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the command line relies on the driver for: constructor text, positions and dialects. */
class ObjectScriptsTest {
  private static final String BOATS =
      """
      CREATE TYPE boat_t AS OBJECT (name VARCHAR2(9)) NOT FINAL;
      /
      CREATE TYPE yacht_t UNDER boat_t (masts NUMBER)
      /
      CREATE TABLE boats OF boat_t;
      INSERT INTO boats VALUES (yacht_t('Tern', 2));
      """;

  @TempDir Path directory;

  @Test
  void printsObjectsAsConstructorCalls() throws IOException {
    Invocation run = Invocation.of("run", script(BOATS + "SELECT VALUE(b) AS boat FROM boats b;"));
    assertThat(run.err()).isEmpty();
    assertThat(run.out()).contains("YACHT_T('Tern', 2)").endsWith("5 statements, 0 failed");
  }

  @Test
  void pointsAtTheOffendingName() throws IOException {
    String file = script(BOATS + "SELECT b.name FROM boats b\nWHERE VALUE(b) IS OF (raft_t);");
    Invocation run = Invocation.of("run", file);
    assertThat(run.err().get(0))
        .startsWith(file + ":7: error [42")
        .doesNotContain("line 2, column");
    assertThat(run.err().get(2).indexOf('^')).isEqualTo(run.err().get(1).indexOf("raft_t"));
  }

  @Test
  void dialectReachesTheDriver() throws IOException {
    String file = script("SELECT 7 / 2 AS n FROM dual;");
    assertThat(Invocation.of("run", file).out()).contains("3");
    assertThat(Invocation.of("run", "--dialect", "oracle", file).out())
        .anyMatch(line -> line.startsWith("3.5"));
  }

  private String script(String text) throws IOException {
    return Files.writeString(directory.resolve("a.sql"), text).toString();
  }
}

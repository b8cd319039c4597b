package org.oorel.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PasswordMaskTest {
  @ParameterizedTest
  @CsvSource({
    "jdbc:h2:mem:a;PASSWORD=x &y;USER=me,jdbc:h2:mem:a;PASSWORD=***;USER=me",
    "jdbc:postgresql://db/a?password=x;y&sslpassword=z,jdbc:postgresql://db/a?password=***&sslpassword=***",
    "jdbc:mariadb://me:x@y@db/a,jdbc:mariadb://me:***@db/a",
    "jdbc:oracle:thin:me/x@db,jdbc:oracle:thin:me/***@db",
    "jdbc:postgresql://db:5432/a?user=me@db,jdbc:postgresql://db:5432/a?user=me@db"
  })
  void hidesPasswordsAndNothingElse(String url, String masked) {
    assertThat(new PasswordMask(List.of(url)).apply("No driver for " + url + " exists"))
        .isEqualTo("No driver for " + masked + " exists");
  }

  @Test
  void hidesAPasswordThatTheDriverHasEscaped() {
    assertThat(
            new PasswordMask(List.of("h2:a;password=x\"y"))
                .apply("Bad URL h2:a;password=x\"\"y here"))
        .isEqualTo("Bad URL h2:a;password=*** here");
  }
}

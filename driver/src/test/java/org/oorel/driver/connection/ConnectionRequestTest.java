package org.oorel.driver.connection;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oorel.catalog.Dialect;
import org.oorel.driver.session.Options;

class ConnectionRequestTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          h2:mem:a;oorel.dialect=oracle                               | h2:mem:a
          h2:mem:a;OOREL.DIALECT=ORACLE;MODE=Regular                  | h2:mem:a;MODE=Regular
          postgresql:a?oorel.dialect=oracle                           | postgresql:a
          postgresql:a?oorel.dialect=oracle&user=u                    | postgresql:a?user=u
          postgresql:a?user=u&oorel.dialect=oracle&ssl=true           | postgresql:a?user=u&ssl=true
          postgresql:a?oorel.catalogCheckMillis=0&oorel.dialect=oracle | postgresql:a
          h2:mem:oorel.db;oorel.dialect=oracle                        | h2:mem:oorel.db
          """)
  void takesOptionsOutOfTheUrl(String given, String forBackend) throws SQLException {
    ConnectionRequest request = ConnectionRequest.parse("jdbc:oorel:" + given, null);
    assertThat(request.backendUrl()).isEqualTo("jdbc:" + forBackend);
    assertThat(request.options().dialect()).isEqualTo(Dialect.ORACLE);
  }

  @Test
  void dividesPropertiesAndTheirDefaults() throws SQLException {
    Properties defaults = new Properties();
    defaults.setProperty("user", "ann");
    defaults.setProperty("oorel.catalogCheckMillis", "5");
    ConnectionRequest request =
        ConnectionRequest.parse("jdbc:oorel:h2:mem:", new Properties(defaults));
    assertThat(request.backendProperties()).isEqualTo(Map.of("user", "ann"));
    assertThat(request.options()).isEqualTo(new Options(Dialect.NONE, 5, true));
  }
}

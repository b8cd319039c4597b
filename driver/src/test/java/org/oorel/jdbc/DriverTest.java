package org.oorel.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oorel.driver.testing.Sql.assertRefused;

import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oorel.driver.testing.OnEachBackend;
import org.oorel.driver.testing.Sql;
import org.oorel.driver.testing.TestDatabase;

class DriverTest {
  private final Driver driver = new Driver();

  @OnEachBackend
  void connectsWithoutBeingLoadedByName(TestDatabase database) throws SQLException {
    assertThat(database.rows("SELECT 1 + 1")).containsExactly("2");
  }

  @Test
  void leavesOtherUrlsToOtherDrivers() throws SQLException {
    assertThat(driver.acceptsURL("jdbc:h2:mem:")).isFalse();
    assertThat(driver.connect("jdbc:h2:mem:", new Properties())).isNull();
  }

  @OnEachBackend
  void takesTheDialectFromAProperty(TestDatabase database) throws SQLException {
    assertThat(Sql.rows(database.connect("oorel.dialect=oracle"), "SELECT 7/2 FROM dual"))
        .containsExactly("3.5");
  }

  @Test
  void prefersTheUrlToAProperty() throws SQLException {
    Properties properties = new Properties();
    properties.setProperty("oorel.dialect", "informix");
    DriverPropertyInfo[] info =
        driver.getPropertyInfo("jdbc:oorel:h2:mem:;oorel.dialect=oracle", properties);
    assertThat(info[0].value).isEqualTo("oracle");
    assertThat(info[0].choices).contains("oracle", "informix", "standard");
    assertThat(info[1].value).isEqualTo("1000");
  }

  @Test
  void listsItsOptionsBeforeTheUrlIsComplete() throws SQLException {
    assertThat(driver.getPropertyInfo("", null))
        .extracting(info -> info.name)
        .containsExactly("oorel.dialect", "oorel.catalogCheckMillis", "oorel.inline");
  }

  @Test
  void leavesTheApplicationsPropertiesAlone() throws SQLException {
    Properties properties = new Properties();
    properties.put("oorel.catalogCheckMillis", 0);
    driver.connect("jdbc:oorel:h2:mem:", properties).close();
    assertThat(properties).containsOnlyKeys("oorel.catalogCheckMillis");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          jdbc:oorel:h2:mem:;oorel.dialekt=oracle;PASSWORD=hunter2     | no option 'oorel.dialekt'
          jdbc:oorel:h2:mem:;oorel.dialect=sybase;PASSWORD=hunter2     | not 'sybase'
          jdbc:oorel:h2:mem:;oorel.dialect=oracle,PASSWORD=hunter2     | not 'oracle...'
          jdbc:oorel:h2:mem:;oorel.catalogCheckMillis=-1               | 0 or more
          jdbc:oorel:nosuchbase:app;PASSWORD=hunter2                   | jdbc:nosuchbase:
          jdbc:oorel:jdbc:h2:mem:;PASSWORD=hunter2                     | without its jdbc:
          jdbc:oorel:                                                  | names no backend
          """)
  void refusesABadUrlWithoutShowingItsPassword(String url, String explanation) {
    assertRefused("08001", () -> driver.connect(url, null))
        .hasMessageContaining(explanation)
        .hasMessageNotContaining("hunter2");
  }
}

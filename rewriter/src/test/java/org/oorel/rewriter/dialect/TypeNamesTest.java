package org.oorel.rewriter.dialect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oorel.catalog.Dialect;
import org.oorel.catalog.ScalarType;
import org.oorel.refusal.Refusal;
import org.oorel.rewriter.backend.Backends;
import org.oorel.rewriter.backend.Identifiers;

class TypeNamesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ORACLE   | NUMBER                    |      | DECFLOAT(40)     | NUMERIC
          ORACLE   | NUMBER                    | *    | DECFLOAT(40)     | NUMERIC
          ORACLE   | NUMBER                    | * 2  | NUMERIC(38,2)    | NUMERIC(38,2)
          ORACLE   | NUMBER                    | 3 -2 | NUMERIC(5,0)     | NUMERIC(5,0)
          ORACLE   | INTEGER                   |      | NUMERIC(38,0)    | NUMERIC(38,0)
          ORACLE   | FLOAT                     | 63   | DECFLOAT(40)     | NUMERIC
          ORACLE   | DATE                      |      | TIMESTAMP(0)     | TIMESTAMP(0)
          ORACLE   | TIMESTAMP                 | 9    | TIMESTAMP(9)     | TIMESTAMP
          ORACLE   | RAW                       | 16   | VARBINARY(16)    | BYTEA
          INFORMIX | VARCHAR                   | 30 5 | VARCHAR(30)      | VARCHAR(30)
          INFORMIX | MONEY                     | 8    | NUMERIC(8,2)     | NUMERIC(8,2)
          INFORMIX | DATETIME YEAR TO FRACTION |      | TIMESTAMP(3)     | TIMESTAMP(3)
          STANDARD | NUMERIC                   |      | DECFLOAT(40)     | NUMERIC
          STANDARD | CHARACTER                 |      | CHAR(1)          | CHAR(1)
          STANDARD | CLOB                      |      | CLOB             | TEXT
          NONE     | FLOAT                     |      | DOUBLE PRECISION | DOUBLE PRECISION
          NONE     | LVARCHAR                  |      | VARCHAR(2048)    | VARCHAR(2048)
          """)
  void namesBecomeBackendTypes(
      Dialect dialect, String name, String sizes, String h2, String postgresql) {
    ScalarType type = ScalarDialects.of(dialect).type(name, sizes(sizes)).orElseThrow();
    assertThat(Backends.h2(Identifiers.Folding.UPPER).spellings().type(type)).isEqualTo(h2);
    assertThat(Backends.postgresql().spellings().type(type)).isEqualTo(postgresql);
  }

  @Test
  void aNameThatProductsDisagreeOnIsLeftToTheBackend() {
    assertThat(ScalarDialects.of(Dialect.NONE).type("MONEY", List.of())).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"NUMBER, 39, from 1 to 38", "VARCHAR2, 0, the size 0", "DATE, 3, takes no size"})
  void impossibleSizesAreRefused(String name, String sizes, String reason) {
    assertThatThrownBy(() -> ScalarDialects.of(Dialect.ORACLE).type(name, sizes(sizes)))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(reason);
  }

  private static List<Integer> sizes(String text) {
    return text == null
        ? List.of()
        : Stream.of(text.split(" "))
            .map(size -> size.equals("*") ? ScalarType.UNSET : Integer.parseInt(size))
            .toList();
  }
}

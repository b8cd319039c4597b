package org.oorel.rewriter;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oorel.rewriter.plan.Effect;

class EffectsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          NONE                  | SELECT 'a; COMMIT'
          NONE                  | DELETE FROM t; -- done
          NONE                  | SET @n = (SELECT 1 FROM t)
          NONE                  | 'COMMIT'
          NONE                  | ~~
          BEGIN                 | /* first */ begin
          BEGIN                 | BEGIN WORK;
          BEGIN                 | BEGIN ISOLATION LEVEL SERIALIZABLE
          BEGIN                 | START TRANSACTION
          COMMIT                | COMMIT WORK
          COMMIT                | END
          ROLLBACK              | ROLLBACK
          ROLLBACK              | ABORT
          ROLLBACK_TO_SAVEPOINT | ROLLBACK TO a
          ROLLBACK_TO_SAVEPOINT | ROLLBACK WORK TO SAVEPOINT a
          SETTING               | SAVEPOINT a
          SETTING               | SET TRANSACTION READ ONLY
          SETTING               | SET application_name 'schema'
          CHANGES_SCHEMA        | SET SCHEMA s
          CHANGES_SCHEMA        | SET LOCAL search_path TO s
          CHANGES_SCHEMA        | RESET ALL
          CHANGES_SCHEMA        | USE s
          CHANGES_SCHEMA        | SELECT pg_catalog.set_config('search_path', 's', false)
          DDL                   | CREATE TABLE t (n INTEGER)
          DDL                   | DROP VIEW v
          ANYTHING              | DROP SCHEMA s CASCADE
          ANYTHING              | ALTER SCHEMA s RENAME TO r
          ANYTHING              | COMMIT AND CHAIN
          ANYTHING              | SELECT 1; COMMIT
          ANYTHING              | DO $$ BEGIN NULL; END $$
          """)
  void readsTheFirstWords(Effect effect, String sql) {
    assertThat(Rewriter.effectOf(sql)).isEqualTo(effect);
  }
}

package org.oorel.driver.routine;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.oorel.rewriter.lex.Lexer;
import org.oorel.rewriter.lex.Token;

/**
 * Dynamic SQL with a {@code ?} in place of each {@code :name} and {@code :1}.
 *
 * @param argumentIndexes for each {@code ?}, which of the arguments it takes, from 0
 */
record Placeholders(String sql, List<Integer> argumentIndexes) {
  private static final Set<String> BLOCK_STARTS = Set.of("BEGIN", "DECLARE", "CALL");

  /** In a block, a repeated name is one argument. In SQL, only positions count. */
  static Placeholders in(String text) {
    List<Token> tokens = Lexer.tokenize(text);
    if (tokens.get(0).is("CREATE")) {
      return new Placeholders(text, List.of()); // A trigger's :NEW is no placeholder.
    }
    boolean byName = tokens.get(0).isIn(BLOCK_STARTS);
    List<String> names = new ArrayList<>();
    List<Integer> indexes = new ArrayList<>();
    StringBuilder sql = new StringBuilder();
    int copied = 0;
    for (int i = 1; i < tokens.size(); i++) {
      Token colon = tokens.get(i - 1);
      Token name = tokens.get(i);
      if (colon.is(":")
          && colon.end() == name.start()
          && (name.isName() || name.kind() == Token.Kind.NUMBER)) {
        if (!byName || !names.contains(name.upper())) {
          names.add(name.upper());
        }
        indexes.add(names.lastIndexOf(name.upper()));
        sql.append(text, copied, colon.start()).append('?');
        copied = name.end();
      }
    }
    return new Placeholders(sql.append(text, copied, text.length()).toString(), indexes);
  }

  int argumentCount() {
    return Set.copyOf(argumentIndexes).size();
  }
}

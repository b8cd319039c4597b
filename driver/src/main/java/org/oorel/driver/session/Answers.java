package org.oorel.driver.session;

import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;

/** What the backend has lately told one connection about plain tables. */
final class Answers {
  private static final int CAPACITY = 2048;

  private final BackendDictionary dictionary;
  private final Map<Question<?>, Object> known = new HashMap<>();

  Answers(BackendDictionary dictionary) {
    this.dictionary = dictionary;
  }

  @SuppressWarnings("unchecked") // Each answer is filed under the question that gave it.
  <A> A to(Question<A> question) throws SQLException {
    A answer = (A) known.get(question);
    if (answer == null) {
      answer = question.ask(dictionary);
      if (known.size() == CAPACITY) {
        forget();
      }
      known.put(question, answer);
    }
    return answer;
  }

  /** Whether this connection gets the answers on which a plan was built. */
  boolean agreeWith(Map<Question<?>, Object> assumed) throws SQLException {
    for (Map.Entry<Question<?>, Object> entry : assumed.entrySet()) {
      if (!entry.getValue().equals(to(entry.getKey()))) {
        return false;
      }
    }
    return true;
  }

  void forget() {
    known.clear();
  }
}

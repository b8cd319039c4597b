package org.oorel.driver.mirror;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.SoftAssertions;
import org.oorel.catalog.Dialect;
import org.oorel.driver.session.Options;
import org.oorel.driver.session.Session;
import org.oorel.driver.testing.OnEachBackend;
import org.oorel.driver.testing.Sql;
import org.oorel.driver.testing.TestDatabase;
import org.oorel.rewriter.plan.Plan;

/**
 * A method gives the same value, or fails on the same rows, whether it is inlined or interpreted.
 * {@code -Dinlining.seeds=100} runs more hierarchies.
 */
class InliningMirrorTest {
  private static final int SEEDS = Integer.getInteger("inlining.seeds", 8);
  private static final String DATA_ERROR = "data error";

  private final SoftAssertions softly = new SoftAssertions();
  private int queries;
  private int inlinedQueries;

  @OnEachBackend
  void inlinedMethodsMatchInterpretedOnes(TestDatabase first) throws SQLException {
    List<String> outcomes = new ArrayList<>(compare(first, 1));
    for (int seed = 2; seed <= SEEDS; seed++) {
      try (TestDatabase database = TestDatabase.open(first.product())) {
        outcomes.addAll(compare(database, seed));
      }
    }
    softly.assertAll();
    assertThat(inlinedQueries)
        .as("queries that are one backend statement, of %s", queries)
        .isGreaterThan(queries * 2 / 3);
    assertThat(outcomes)
        .contains("NULL", DATA_ERROR)
        .filteredOn(outcome -> !outcome.equals("NULL") && !outcome.equals(DATA_ERROR))
        .as("values, since nulls and errors alone prove little")
        .hasSizeGreaterThan(outcomes.size() / 3);
  }

  /** Gives the values and errors of the inlined calls. */
  private List<String> compare(TestDatabase database, int seed) throws SQLException {
    Connection inlining = database.connect("oorel.dialect=oracle");
    Connection interpreting = database.connect("oorel.dialect=oracle", "oorel.inline=false");
    List<String> definitions = new RandomMethods(new Dice(seed)).definitions();
    Sql.execute(inlining, definitions.toArray(String[]::new));
    Session inliner = session(database, true);
    Session interpreter = session(database, false);

    List<String> seen = new ArrayList<>();
    for (int method = 0; method < RandomMethods.METHODS; method++) {
      for (String form :
          List.of(
              "SELECT t.m#(t.b) FROM things t WHERE id = ?",
              "SELECT COUNT(*) FROM things t WHERE id = ? AND t.m#(2) IS NOT NULL")) {
        String query = form.replace("#", String.valueOf(method));
        String story = "seed %s: %s\n%s\n".formatted(seed, query, String.join("\n", definitions));

        // A Read holds one backend command, and nothing for the driver to compute. Nested calls can
        // pass the cap on size, and then both sides would be interpreted.
        queries++;
        if (!(inliner.plan(query).plan() instanceof Plan.Read)) {
          continue;
        }
        inlinedQueries++;
        assertThat(interpreter.plan(query).plan()).as(story).isInstanceOf(Plan.Staged.class);
        List<String> outcomes = outcomes(inlining, query);
        softly.assertThat(outcomes).as(story).isEqualTo(outcomes(interpreting, query));
        if (!query.contains("COUNT")) {
          seen.addAll(outcomes);
        }
      }
    }
    return seen;
  }

  private static Session session(TestDatabase database, boolean inline) throws SQLException {
    return Session.open(database.connectDirectly(), new Options(Dialect.ORACLE, 0, inline));
  }

  /** Row by row, so that an error on one does not hide the values of the others. */
  private static List<String> outcomes(Connection connection, String query) throws SQLException {
    List<String> outcomes = new ArrayList<>();
    try (PreparedStatement statement = connection.prepareStatement(query)) {
      for (int id = 0; id < RandomMethods.ROWS; id++) {
        statement.setInt(1, id);
        try {
          outcomes.addAll(Sql.rows(statement.executeQuery()));
        } catch (SQLException e) {
          // Where a row has two faults, SQL does not say which is met first.
          if (!String.valueOf(e.getSQLState()).startsWith("22")) {
            throw e;
          }
          outcomes.add(DATA_ERROR);
        }
      }
    }
    return outcomes;
  }
}

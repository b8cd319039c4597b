package org.oorel.rewriter.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The clauses that say where and how a vendor stores a table or index. None changes a result. */
final class PhysicalClauseParser {
  private static final Set<String> FLAGS =
      Set.of(
          "LOGGING",
          "NOLOGGING",
          "CACHE",
          "NOCACHE",
          "COMPRESS",
          "NOCOMPRESS",
          "NOPARALLEL",
          "ONLINE",
          "MONITORING",
          "REBUILD",
          "COALESCE");
  private static final Set<String> WITH_ONE_VALUE =
      Set.of("IN", "TABLESPACE", "PCTFREE", "PCTUSED", "INITRANS", "MAXTRANS", "FILLFACTOR");

  private final Cursor in;

  PhysicalClauseParser(Cursor in) {
    this.in = in;
  }

  List<String> clauses() {
    List<String> clauses = new ArrayList<>();
    for (int at = in.at(); clause(); at = in.at()) {
      clauses.add(in.textFrom(at));
    }
    return clauses;
  }

  private boolean clause() {
    if (in.peek().isIn(FLAGS)) {
      in.take();
    } else if (in.peek().isIn(WITH_ONE_VALUE) && in.accept(in.peek().text())) {
      in.take();
    } else if (in.accept("EXTENT", "SIZE") || in.accept("NEXT", "SIZE")) {
      in.integer();
    } else if (in.accept("LOCK", "MODE")) {
      lockMode();
    } else if (in.accept("FRAGMENT", "BY")) {
      fragments();
    } else if (in.accept("STORAGE")) {
      in.skipParentheses();
    } else if (in.accept("OIDINDEX")) {
      nameAndParentheses();
    } else if (in.sees("LOB", "(") && in.accept("LOB")) {
      in.skipParentheses();
      in.expect("STORE", "AS");
      in.acceptAny("SECUREFILE", "BASICFILE");
      nameAndParentheses();
    } else if (in.accept("SEGMENT", "CREATION")) {
      in.take();
    } else {
      return in.accept("ORGANIZATION", "HEAP")
          || in.accept("ORGANIZATION", "INDEX")
          || in.accept("TO", "CLUSTER")
          || in.accept("TO", "NOT", "CLUSTER");
    }
    return true;
  }

  void nameAndParentheses() {
    if (in.peek().isName() && !in.sees("NESTED") && !in.sees("VARRAY")) {
      in.take();
    }
    if (in.sees("(")) {
      in.skipParentheses();
    }
  }

  private void lockMode() {
    boolean parenthesised = in.accept("(");
    if (!in.acceptAny("ROW", "PAGE")) {
      throw in.expected("ROW or PAGE");
    }
    if (parenthesised) {
      in.expect(")");
    }
  }

  private void fragments() {
    if (in.accept("ROUND", "ROBIN")) {
      in.expect("IN");
      in.commaSeparated(in::name);
      return;
    }
    in.expect("EXPRESSION");
    do {
      // The condition may hold an IN of its own, which a list follows rather than a name.
      while (!(in.sees("IN") && in.peek(1).isName())) {
        in.take();
      }
      in.expect("IN");
      in.name();
    } while (in.accept(","));
  }
}

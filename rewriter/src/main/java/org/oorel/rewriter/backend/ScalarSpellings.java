package org.oorel.rewriter.backend;

import java.util.List;
import org.oorel.catalog.ScalarType;
import org.oorel.rewriter.tree.Expr;

/** How a backend writes scalar types, literals and the {@code Builtin} functions. */
public interface ScalarSpellings {
  /** The type as it is written in a column definition or a CAST. */
  String type(ScalarType type);

  String textLiteral(String value);

  /** The call in terms of the backend's own SQL. The result may hold further calls. */
  Expr call(Expr.Call call);

  /** An INTEGER expression that fails. The driver reads it back with {@link RaisedError}. */
  Expr raise(Expr.Raise raise);

  /** See {@code CounterCheck}: a query for the value to restart at, and the restart's prefix. */
  List<String> counterCheck(String quotedSequence, String quotedTable, String quotedColumn);
}

package org.oorel.rewriter.backend;

import static java.util.Map.entry;

import java.util.Map;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.ScalarType.Family;
import org.oorel.catalog.ScalarType.Kind;
import org.oorel.rewriter.tree.Builtin;
import org.oorel.rewriter.tree.DatePart;
import org.oorel.rewriter.tree.Expr;
import org.oorel.rewriter.tree.Expr.Nature;
import org.oorel.rewriter.tree.Exprs;

/** How PostgreSQL 15 differs from standard scalar SQL. */
final class PostgresqlSpellings extends StandardSpellings {
  /** A result has as many decimal places as an operand, and this zero has 40. */
  private static final String WIDE = "(CAST({0} AS NUMERIC) + 0e-40)";

  private static final int MAX_FRACTION_DIGITS = 6;

  private static final Map<Builtin, String> FUNCTIONS =
      Map.ofEntries(
          entry(Builtin.WIDEN, WIDE),
          entry(Builtin.NARROW, "trim_scale({0})"),
          entry(Builtin.POWER, "trim_scale(power(" + WIDE + ", {1}))"),
          entry(Builtin.SQUARE_ROOT, "trim_scale(sqrt(" + WIDE + "))"),
          entry(
              Builtin.SHORTEST_TEXT,
              "regexp_replace(CAST(trim_scale(CAST({0} AS NUMERIC)) AS TEXT), '(?<![0-9])0[.]', '.')"),
          // A cast to TEXT would drop the spaces.
          entry(Builtin.KEEP_PADDING, "textin(bpcharout({0}))"),
          entry(Builtin.PAD_LEFT, "lpad({0}, {1}, {2})"),
          entry(Builtin.PAD_RIGHT, "rpad({0}, {1}, {2})"),
          entry(Builtin.CAPITALIZE, "initcap({0})"),
          entry(Builtin.FIND, "NULLIF(regexp_instr({0}, {1}, {2}, 1, 0, 'q'), 0)"),
          // Unlike GREATEST, int4larger passes a NULL on.
          entry(
              Builtin.FIND_BACKWARDS,
              "(length({0}) - length({1}) + 2 - NULLIF(regexp_instr(reverse({0}), reverse({1}),"
                  + " int4larger(1 - {2} - length({1}), 1), 1, 0, 'q'), 0))"),
          entry(Builtin.MATCHES, "({0} ~ {1})"),
          entry(Builtin.MATCHES_IGNORING_CASE, "({0} ~* {1})"),
          entry(Builtin.REPLACE_MATCH, "regexp_replace({0}, {1}, {2})"),
          entry(Builtin.HEX, "upper(encode({0}, 'hex'))"),
          entry(Builtin.DIGEST, "encode(sha256(convert_to({0}, 'UTF8')), 'hex')"),
          entry(Builtin.UNHEX, "decode({0}, 'hex')"),
          entry(Builtin.PIECE, "split_part({0}, {1}, {2})"),
          entry(Builtin.POSITIONS, "generate_series(1, {0})"),
          entry(Builtin.FAIL, "CAST({0} AS INTEGER)"),
          entry(Builtin.NOW, "statement_timestamp()"),
          entry(Builtin.SECONDS_BETWEEN, "CAST(EXTRACT(EPOCH FROM {1} - {0}) AS BIGINT)"),
          entry(Builtin.FORMAT_DIGITS, "to_char({0}, {1})"));

  private static final Map<DatePart, String> EXTRACTIONS =
      Map.of(
          DatePart.DAY_OF_YEAR, "CAST(EXTRACT(DOY FROM {0}) AS INTEGER)",
          DatePart.DAY_OF_WEEK, "CAST(EXTRACT(ISODOW FROM {0}) AS INTEGER)",
          DatePart.MICROSECOND, "MOD(CAST(EXTRACT(MICROSECONDS FROM {0}) AS INTEGER), 1000000)");

  PostgresqlSpellings() {
    super(FUNCTIONS);
  }

  @Override
  String predefined(ScalarType type) {
    if (type.family() == Family.BINARY) {
      return "BYTEA";
    }
    if (type.family() == Family.DATETIME && type.precision() > MAX_FRACTION_DIGITS) {
      return super.predefined(ScalarType.of(type.kind()));
    }
    return type.kind() == Kind.CLOB ? "TEXT" : super.predefined(type);
  }

  @Override
  String unbounded(Kind kind) {
    return kind == Kind.NUMBER ? "NUMERIC" : "TEXT";
  }

  /** Only in an escape string does a backslash mean the same under every setting. */
  @Override
  public String textLiteral(String value) {
    return value.contains("\\")
        ? "E" + super.textLiteral(value.replace("\\", "\\\\"))
        : super.textLiteral(value);
  }

  @Override
  public Expr call(Expr.Call call) {
    return switch (call.function()) {
      case NEXT_VALUE ->
          Exprs.template("nextval({})", call.type(), Nature.VOLATILE, call.arguments().get(0));
      case CURRENT_VALUE -> fill("currval({0})", call);
      case BYTES -> fill("decode({0}, 'hex')", call);
      case START_OF -> fill("date_trunc({1}, {0})", call);
      default -> super.call(call);
    };
  }

  @Override
  String extraction(DatePart part) {
    return EXTRACTIONS.getOrDefault(part, super.extraction(part));
  }

  /** The planner folds {@code ||} if the witness is constant, but leaves concat for run time. */
  @Override
  public Expr raise(Expr.Raise raise) {
    return Exprs.template(
        "CAST(concat({}, CASE WHEN {} IS NULL THEN '' END) AS INTEGER)",
        raise.type(),
        Nature.FUNCTION,
        encoded(raise),
        raise.witness());
  }

  @Override
  String upcomingValue(String quotedSequence) {
    return "SELECT last_value + CAST(is_called AS INTEGER) FROM " + quotedSequence;
  }
}

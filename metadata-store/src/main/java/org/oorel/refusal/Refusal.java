package org.oorel.refusal;

/** A statement that oorel will not run. The driver turns it into an {@code SQLException}. */
public final class Refusal extends RuntimeException {
  public static final int NOWHERE = -1;
  private static final long serialVersionUID = 1L;

  private final Problem problem;
  private final String reason;
  private final int offset;

  Refusal(Problem problem, String reason, int offset) {
    super(reason, null, false, false);
    this.problem = problem;
    this.reason = reason;
    this.offset = offset;
  }

  public Problem problem() {
    return problem;
  }

  public String reason() {
    return reason;
  }

  /** The character offset in the statement, or {@link #NOWHERE}. */
  public int offset() {
    return offset;
  }

  /** This refusal with a place, unless it has one: the innermost place is the most exact. */
  public Refusal at(int place) {
    return offset == NOWHERE ? new Refusal(problem, reason, place) : this;
  }

  /** This refusal as seen from a statement that uses the stored definition in which it arose. */
  public Refusal within(String definition) {
    return new Refusal(problem, "In " + definition + ": " + reason, NOWHERE);
  }
}

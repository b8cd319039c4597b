package org.oorel.rewriter.tree;

import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Which routine a call runs.
 *
 * @param routineId the routine, unless {@code byType} says otherwise
 * @param subject the index of the argument whose most specific type decides, or {@link #NONE}
 * @param byType by type id, the routine for a subject of that type. If there is a subject, a type
 *     that is missing here was added after the plan was made, which is an error.
 * @param onNullSubject what a null subject gives
 * @param nullOnNullInput whether any null argument gives null without a call
 */
public record Dispatch(
    int routineId,
    int subject,
    Map<Integer, Integer> byType,
    OnNull onNullSubject,
    boolean nullOnNullInput) {
  public static final int NONE = -1;

  /** The ways to treat a null subject. */
  public enum OnNull {
    GIVE_NULL,
    /** Oracle's SELF_IS_NULL. */
    FAIL,
    /** Calls {@code routineId}. */
    CALL
  }

  public static Dispatch to(int routineId, boolean nullOnNullInput) {
    return new Dispatch(routineId, NONE, Map.of(), OnNull.CALL, nullOnNullInput);
  }

  /** Every routine that the call may run. */
  public Set<Integer> routineIds() {
    Set<Integer> ids = new TreeSet<>(byType.values());
    if (subject == NONE || onNullSubject == OnNull.CALL) {
      ids.add(routineId);
    }
    return ids;
  }
}

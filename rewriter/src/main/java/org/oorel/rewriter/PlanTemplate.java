package org.oorel.rewriter;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oorel.rewriter.backend.Backend;
import org.oorel.rewriter.plan.Command;
import org.oorel.rewriter.plan.ElementJoin;
import org.oorel.rewriter.plan.Environment;
import org.oorel.rewriter.plan.Plan;
import org.oorel.rewriter.tree.Witness;

/**
 * The plan of all statements with one {@link Skeleton}. The literals stay literals in the backend's
 * SQL, so each keeps its type. One may change only if planning never looked at its value, as its
 * {@link Witness} tells, and only once a statement in which it differed has been planned in full
 * with the same outcome: the parser reads some literals too, and no witness sees that.
 */
public final class PlanTemplate {
  private final Plan sample;
  private final List<Object> values;

  /** For the plan's command, and then for that of its {@link ElementJoin}, if it has one. */
  private final List<CommandTemplate> commands;

  /** By literal, whether another value can take its place. */
  private final List<Predicate<Object>> admits;

  private final Set<Integer> proven;

  private PlanTemplate(
      Plan sample,
      List<Object> values,
      List<CommandTemplate> commands,
      List<Predicate<Object>> admits,
      Set<Integer> proven) {
    this.sample = sample;
    this.values = values;
    this.commands = commands;
    this.admits = admits;
    this.proven = proven;
  }

  /** Plans a statement, and makes a template of the plan if it is one backend statement. */
  public static Sampled sample(String sql, Skeleton skeleton, Environment environment) {
    Map<Integer, Witness> witnesses = new LinkedHashMap<>();
    skeleton.offsets().forEach(offset -> witnesses.put(offset, new Witness()));
    Plan plan = Rewriter.plan(sql, environment, witnesses);
    return new Sampled(
        plan, plan.command() == null ? null : of(plan, skeleton, List.copyOf(witnesses.values())));
  }

  /** A plan, and its template if it has one. */
  public record Sampled(Plan plan, @Nullable PlanTemplate template) {}

  private static @Nullable PlanTemplate of(Plan plan, Skeleton skeleton, List<Witness> witnesses) {
    ElementJoin joined = plan instanceof Plan.Read read ? read.joined() : null;
    List<Command> commands =
        Stream.concat(
                Stream.ofNullable(plan.command()),
                Stream.ofNullable(joined).map(ElementJoin::command))
            .toList();
    List<List<CommandTemplate.Hole>> holes =
        commands.stream().<List<CommandTemplate.Hole>>map(command -> new ArrayList<>()).toList();
    List<Predicate<Object>> admits = new ArrayList<>();
    IdentityHashMap<CharSequence, Integer> homes = new IdentityHashMap<>();
    ToIntFunction<Witness.Print> homeOf =
        print -> homes.computeIfAbsent(print.text(), text -> indexOf(text.toString(), commands));
    for (Witness witness : witnesses) {
      boolean free =
          !witness.isObserved()
              && !witness.prints().isEmpty()
              && witness.prints().stream().allMatch(print -> homeOf.applyAsInt(print) >= 0);
      for (Witness.Print print : free ? witness.prints() : List.<Witness.Print>of()) {
        int home = homeOf.applyAsInt(print);
        int prefix = commands.get(home).sql().length() - print.text().length();
        holes
            .get(home)
            .add(
                new CommandTemplate.Hole(
                    admits.size(), prefix + print.start(), prefix + print.end(), print.type()));
      }
      List<Predicate<Object>> tests = witness.tests();
      admits.add(value -> free && passes(value, tests));
    }
    List<CommandTemplate> templates =
        IntStream.range(0, commands.size())
            .mapToObj(i -> new CommandTemplate(commands.get(i), holes.get(i)))
            .toList();
    return templates.stream().allMatch(CommandTemplate::isUsable)
        ? new PlanTemplate(plan, skeleton.values(), templates, admits, Set.of())
        : null;
  }

  /** The command that a printed text has become, or -1. */
  private static int indexOf(String printed, List<Command> commands) {
    return IntStream.range(0, commands.size())
        .filter(i -> commands.get(i).sql().endsWith(printed))
        .findFirst()
        .orElse(-1);
  }

  private static boolean passes(Object value, List<Predicate<Object>> tests) {
    for (Predicate<Object> test : tests) {
      if (!test.test(value)) {
        return false;
      }
    }
    return true;
  }

  public Plan sample() {
    return sample;
  }

  /** The plan for other literals, or null if they have to be planned in full. */
  public @Nullable Plan fill(Skeleton skeleton, Backend backend) {
    for (int i = 0; i < values.size(); i++) {
      if (differs(skeleton, i)
          && !(proven.contains(i) && admits.get(i).test(skeleton.values().get(i)))) {
        return null;
      }
    }
    return filled(skeleton, backend);
  }

  /**
   * This template with the literals in which a statement differs proven, if its plan bears that
   * out.
   */
  public Optional<PlanTemplate> provenBy(Skeleton skeleton, Plan plan, Backend backend) {
    List<Integer> differing =
        IntStream.range(0, values.size()).filter(i -> differs(skeleton, i)).boxed().toList();
    if (!differing.stream().allMatch(i -> admits.get(i).test(skeleton.values().get(i)))
        || !filled(skeleton, backend).equals(plan)) {
      return Optional.empty();
    }
    return Optional.of(
        new PlanTemplate(
            sample,
            values,
            commands,
            admits,
            Stream.concat(proven.stream(), differing.stream())
                .collect(Collectors.toUnmodifiableSet())));
  }

  /** Whether any statement has borne it out. */
  public boolean isProven() {
    return !proven.isEmpty();
  }

  private boolean differs(Skeleton skeleton, int literal) {
    return !values.get(literal).equals(skeleton.values().get(literal));
  }

  private Plan filled(Skeleton skeleton, Backend backend) {
    Command filled = commands.get(0).fill(skeleton.values(), backend);
    if (sample instanceof Plan.Read read) {
      ElementJoin joined = read.joined();
      return read.with(
          filled,
          joined == null ? null : joined.with(commands.get(1).fill(skeleton.values(), backend)));
    }
    Plan.Write write = (Plan.Write) sample;
    return new Plan.Write(filled, write.keys(), write.counters());
  }
}

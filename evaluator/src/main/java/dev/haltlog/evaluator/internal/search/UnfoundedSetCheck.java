package dev.haltlog.evaluator.internal.search;

import dev.haltlog.analysis.internal.language.graph.Digraph;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.ground.GroundProgram;
import dev.haltlog.evaluator.internal.ground.GroundProgram.Rule;
import dev.haltlog.evaluator.internal.ground.PositiveLoops;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Tests a model of the completion for an <em>unfounded set</em>: true atoms whose every support
 * rests on one of them. A model without one is stable (Leone, Rullo and Scarcello).
 */
final class UnfoundedSetCheck {
  /** One clause is enough for a set; more prune more, up to about this many literals. */
  private static final int LITERALS_PER_SET = 2000;

  /** A rule, with the literal of its body. */
  private record Support(Rule rule, int body) {}

  /** The rules with a head on each loop. */
  private final List<List<Support>> byLoop = new ArrayList<>();

  private final PositiveLoops loops;
  private final SatSolver sat;
  private final LimitPoller poller;

  UnfoundedSetCheck(
      GroundProgram program, PositiveLoops loops, int[] bodies, SatSolver sat, LimitPoller poller) {
    this.loops = loops;
    this.sat = sat;
    this.poller = poller;
    IntStream.range(0, loops.count()).forEach(unused -> byLoop.add(new ArrayList<>()));
    for (int index = 0; index < bodies.length && loops.count() > 0; index++) {
      Support support = new Support(program.rules().get(index), bodies[index]);
      Arrays.stream(support.rule.heads())
          .map(loops::of)
          .filter(it -> it > 0)
          .distinct()
          .forEach(it -> byLoop.get(it - 1).add(support));
    }
  }

  /**
   * Clauses that the solver's last assignment breaks, and no stable model does; none if it is
   * stable.
   */
  List<int[]> objections() {
    List<int[]> clauses = new ArrayList<>();
    for (int loop = 1; loop <= byLoop.size(); loop++) {
      List<Support> all = byLoop.get(loop - 1);
      poller.countWork(all.size());
      List<Set<Integer>> sets =
          unfounded(
              loop, all.stream().filter(it -> sat.holds(it.body)).map(Support::rule).toList());
      if (!sets.isEmpty()) {
        object(sets, all, clauses);
      }
    }
    return clauses;
  }

  private List<Set<Integer>> unfounded(int loop, List<Rule> firing) {
    Set<Integer> doubtful = doubtful(loop, firing);
    if (doubtful.isEmpty()) {
      return List.of();
    }
    List<Rule> inside =
        firing.stream()
            .filter(
                rule ->
                    trueHeads(rule).length > 0
                        && Arrays.stream(trueHeads(rule)).allMatch(doubtful::contains))
            .toList();
    return inside.stream().allMatch(rule -> trueHeads(rule).length == 1)
        ? closedParts(doubtful, inside)
        : bySearch(doubtful, inside);
  }

  /** The loop's true atoms, but for those that rules with one true head derive from outside. */
  private Set<Integer> doubtful(int loop, List<Rule> firing) {
    Set<Integer> doubtful = new TreeSet<>();
    Map<Integer, List<int[]>> waiting = new HashMap<>();
    Deque<Integer> founded = new ArrayDeque<>();
    for (Rule rule : firing) {
      int[] heads = trueHeads(rule);
      Arrays.stream(heads).filter(it -> loops.of(it) == loop).forEach(doubtful::add);
      if (heads.length == 1) {
        int[] headAndCount = {heads[0], 0};
        for (int literal : rule.body()) {
          if (loops.of(literal) == loop) {
            headAndCount[1]++;
            waiting.computeIfAbsent(literal, unused -> new ArrayList<>()).add(headAndCount);
          }
        }
        if (headAndCount[1] == 0) {
          founded.add(heads[0]);
        }
      }
    }
    while (!founded.isEmpty()) {
      int atom = founded.remove();
      for (int[] rule :
          doubtful.remove(atom) ? waiting.getOrDefault(atom, List.of()) : List.<int[]>of()) {
        if (--rule[1] == 0) {
          founded.add(rule[0]);
        }
      }
    }
    return doubtful;
  }

  /**
   * All the doubtful atoms are unfounded. The smallest parts that are so alone give the best
   * clauses.
   */
  private List<Set<Integer>> closedParts(Set<Integer> doubtful, List<Rule> inside) {
    Digraph<Integer> restsOn = new Digraph<>();
    Map<Integer, List<Integer>> below = new HashMap<>();
    doubtful.forEach(restsOn::add);
    for (Rule rule : inside) {
      int head = trueHeads(rule)[0];
      for (int literal : rule.body()) {
        if (doubtful.contains(literal)) {
          restsOn.connect(head, literal);
          below.computeIfAbsent(head, unused -> new ArrayList<>()).add(literal);
        }
      }
    }
    return restsOn
        .components()
        .<Set<Integer>>map(it -> new TreeSet<>(it.toJavaList()))
        .filter(
            part ->
                part.stream()
                    .allMatch(atom -> part.containsAll(below.getOrDefault(atom, List.of()))))
        .toJavaList();
  }

  /** With a cycle through two heads of a rule, minimality is a search of its own. */
  private List<Set<Integer>> bySearch(Set<Integer> doubtful, List<Rule> inside) {
    List<Integer> atoms = List.copyOf(doubtful);
    IntUnaryOperator isLeftOut = atom -> Collections.binarySearch(atoms, atom) + 1;
    SatSolver smaller = new SatSolver(atoms.size(), poller);
    smaller.clause(IntStream.rangeClosed(1, atoms.size()).toArray());
    for (Rule rule : inside) {
      smaller.clause(
          IntStream.concat(
                  Arrays.stream(trueHeads(rule)).map(it -> -isLeftOut.applyAsInt(it)),
                  Arrays.stream(rule.body()).filter(doubtful::contains).map(isLeftOut))
              .toArray());
    }
    return smaller.solve()
        ? List.of(
            atoms.stream()
                .filter(it -> smaller.holds(isLeftOut.applyAsInt(it)))
                .collect(Collectors.toCollection(TreeSet::new)))
        : List.of();
  }

  /**
   * An atom of a set needs a rule from outside: one whose body holds, with no true head beyond the
   * set.
   */
  private void object(List<Set<Integer>> sets, List<Support> all, List<int[]> clauses) {
    Map<Integer, Integer> setOf = new HashMap<>();
    List<Set<Integer>> escapes = new ArrayList<>();
    for (Set<Integer> set : sets) {
      set.forEach(atom -> setOf.put(atom, escapes.size()));
      escapes.add(new TreeSet<>());
    }
    for (Support support : all) {
      for (int head : support.rule.heads()) {
        Integer number = setOf.get(head);
        if (number != null
            && Arrays.stream(support.rule.body()).noneMatch(sets.get(number)::contains)) {
          escapes.get(number).add(escape(support, sets.get(number)));
        }
      }
    }
    for (int number = 0; number < sets.size(); number++) {
      int[] ways = escapes.get(number).stream().mapToInt(it -> it).toArray();
      sets.get(number).stream()
          .limit(1 + LITERALS_PER_SET / (ways.length + 1))
          .forEach(atom -> clauses.add(Completion.with(-atom, ways)));
    }
  }

  /** A literal that is false now, and that must hold for the rule to support the set. */
  private int escape(Support support, Set<Integer> set) {
    return sat.holds(support.body)
        ? -Arrays.stream(trueHeads(support.rule))
            .filter(it -> !set.contains(it))
            .findFirst()
            .orElseThrow()
        : support.body;
  }

  private int[] trueHeads(Rule rule) {
    return Arrays.stream(rule.heads()).filter(sat::holds).toArray();
  }
}

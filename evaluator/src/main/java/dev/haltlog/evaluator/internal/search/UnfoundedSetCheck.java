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

  /**
   * One clause is enough to exclude an unfounded set. More prune the search better, and are added
   * up to about this many literals in all.
   */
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
   * Clauses that the solver's last assignment violates and every stable model satisfies. There are
   * none if that assignment is stable.
   */
  List<int[]> violatedLoopFormulas() {
    List<int[]> clauses = new ArrayList<>();
    for (int loop = 1; loop <= byLoop.size(); loop++) {
      List<Support> all = byLoop.get(loop - 1);
      poller.countWork(all.size());
      List<Set<Integer>> sets =
          unfounded(
              loop, all.stream().filter(it -> sat.holds(it.body)).map(Support::rule).toList());
      if (!sets.isEmpty()) {
        addLoopFormulas(sets, all, clauses);
      }
    }
    return clauses;
  }

  private List<Set<Integer>> unfounded(int loop, List<Rule> applicable) {
    Set<Integer> candidates = unfoundedCandidates(loop, applicable);
    if (candidates.isEmpty()) {
      return List.of();
    }
    List<Rule> internalRules =
        applicable.stream()
            .filter(
                rule ->
                    trueHeads(rule).length > 0
                        && Arrays.stream(trueHeads(rule)).allMatch(candidates::contains))
            .toList();
    return internalRules.stream().allMatch(rule -> trueHeads(rule).length == 1)
        ? minimalComponents(candidates, internalRules)
        : unfoundedBySearch(candidates, internalRules);
  }

  /**
   * The loop's true atoms, except those that are founded: derivable from outside the loop by rules
   * with one true head.
   */
  private Set<Integer> unfoundedCandidates(int loop, List<Rule> applicable) {
    Set<Integer> candidates = new TreeSet<>();
    Map<Integer, List<int[]>> waiting = new HashMap<>();
    Deque<Integer> founded = new ArrayDeque<>();
    for (Rule rule : applicable) {
      int[] heads = trueHeads(rule);
      Arrays.stream(heads).filter(it -> loops.of(it) == loop).forEach(candidates::add);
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
          candidates.remove(atom) ? waiting.getOrDefault(atom, List.of()) : List.<int[]>of()) {
        if (--rule[1] == 0) {
          founded.add(rule[0]);
        }
      }
    }
    return candidates;
  }

  /**
   * With one true head in each rule, the candidates are an unfounded set. So is each of their
   * components that depends on no other, and these smaller sets give stronger clauses.
   */
  private List<Set<Integer>> minimalComponents(Set<Integer> candidates, List<Rule> internalRules) {
    Digraph<Integer> dependencies = new Digraph<>();
    Map<Integer, List<Integer>> dependenciesOf = new HashMap<>();
    candidates.forEach(dependencies::add);
    for (Rule rule : internalRules) {
      int head = trueHeads(rule)[0];
      for (int literal : rule.body()) {
        if (candidates.contains(literal)) {
          dependencies.connect(head, literal);
          dependenciesOf.computeIfAbsent(head, unused -> new ArrayList<>()).add(literal);
        }
      }
    }
    return dependencies
        .components()
        .<Set<Integer>>map(it -> new TreeSet<>(it.toJavaList()))
        .filter(
            part ->
                part.stream()
                    .allMatch(
                        atom -> part.containsAll(dependenciesOf.getOrDefault(atom, List.of()))))
        .toJavaList();
  }

  /**
   * Where a rule has two true heads among the candidates, finding an unfounded set is NP-hard. A
   * second solver looks for a non-empty set of atoms without which the rules still hold.
   */
  private List<Set<Integer>> unfoundedBySearch(Set<Integer> candidates, List<Rule> internalRules) {
    List<Integer> atoms = List.copyOf(candidates);
    IntUnaryOperator isLeftOut = atom -> Collections.binarySearch(atoms, atom) + 1;
    SatSolver smaller = new SatSolver(atoms.size(), poller);
    smaller.clause(IntStream.rangeClosed(1, atoms.size()).toArray());
    for (Rule rule : internalRules) {
      smaller.clause(
          IntStream.concat(
                  Arrays.stream(trueHeads(rule)).map(it -> -isLeftOut.applyAsInt(it)),
                  Arrays.stream(rule.body()).filter(candidates::contains).map(isLeftOut))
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
   * Adds the clauses that say that an atom of a set holds only with external support: a rule whose
   * body holds without the set, and which has no true head outside the set.
   */
  private void addLoopFormulas(List<Set<Integer>> sets, List<Support> all, List<int[]> clauses) {
    Map<Integer, Integer> setOf = new HashMap<>();
    List<Set<Integer>> externalSupports = new ArrayList<>();
    for (Set<Integer> set : sets) {
      set.forEach(atom -> setOf.put(atom, externalSupports.size()));
      externalSupports.add(new TreeSet<>());
    }
    for (Support support : all) {
      for (int head : support.rule.heads()) {
        Integer number = setOf.get(head);
        if (number != null
            && Arrays.stream(support.rule.body()).noneMatch(sets.get(number)::contains)) {
          externalSupports.get(number).add(externalSupport(support, sets.get(number)));
        }
      }
    }
    for (int number = 0; number < sets.size(); number++) {
      int[] supports = externalSupports.get(number).stream().mapToInt(it -> it).toArray();
      sets.get(number).stream()
          .limit(1 + LITERALS_PER_SET / (supports.length + 1))
          .forEach(atom -> clauses.add(Completion.with(-atom, supports)));
    }
  }

  /** A literal that is false now, and that must hold for the rule to support the set. */
  private int externalSupport(Support support, Set<Integer> set) {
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

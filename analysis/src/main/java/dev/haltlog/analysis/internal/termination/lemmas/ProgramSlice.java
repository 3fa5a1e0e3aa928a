package dev.haltlog.analysis.internal.termination.lemmas;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.graph.Digraph;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.firing.Component;
import dev.haltlog.analysis.internal.termination.relations.NumericPositions;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import dev.haltlog.analysis.internal.termination.standard.StandardProgram;
import dev.haltlog.analysis.internal.termination.standard.TerminationProblem;
import io.vavr.collection.List;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * A component's rules together with the nearest rules that it depends on. Invariants are inferred
 * for these alone.
 */
final class ProgramSlice {

  /**
   * How many rules of other predicates are taken. Without a cap, the time for a long chain of
   * components is quadratic.
   */
  private static final int MAX_FURTHER_RULES = 150;

  private final List<List<Signature>> strata;
  private final List<PositiveRule> rules;
  private final NumericPositions numeric;

  ProgramSlice(TerminationProblem problem, Component component, Budget budget) {
    StandardProgram program = problem.standard();
    Map<Signature, List<PositiveRule>> taken = new LinkedHashMap<>();
    Deque<Signature> pending = new ArrayDeque<>(component.predicates().toJavaList());
    component.rules().flatMap(ProgramSlice::reads).forEach(pending::add);
    int room =
        MAX_FURTHER_RULES
            + component.predicates().map(it -> withBodies(program, it).size()).sum().intValue();
    while (!pending.isEmpty()) {
      Signature predicate = pending.remove();
      budget.spend(1);
      if (!problem.isInput(predicate) && !taken.containsKey(predicate)) {
        List<PositiveRule> own = withBodies(program, predicate);
        if (own.size() <= room) {
          room -= own.size();
          taken.put(predicate, own);
          own.flatMap(ProgramSlice::reads).forEach(pending::add);
        }
      }
    }
    if (awaitsData(program, component, taken.keySet())) {
      taken.clear();
    }
    Digraph<Signature> graph = new Digraph<>();
    taken.keySet().forEach(graph::add);
    taken.forEach(
        (reader, own) ->
            own.flatMap(ProgramSlice::reads)
                .filter(taken::containsKey)
                .forEach(it -> graph.connect(it, reader)));
    this.strata = graph.components();
    this.rules =
        component.rules().appendAll(List.ofAll(taken.values()).flatMap(it -> it)).distinct();
    this.numeric = new NumericPositions(rules, budget);
  }

  /** Groups of derived predicates, each after those that it reads. */
  List<List<Signature>> strata() {
    return strata;
  }

  /** The component's rules first. */
  List<PositiveRule> rules() {
    return rules;
  }

  NumericPositions numeric() {
    return numeric;
  }

  /**
   * A recursion that stands alone and has no base case derives nothing. But its author means to add
   * facts, and would be misled by a proof that rests on their absence.
   */
  private static boolean awaitsData(
      StandardProgram program, Component component, Set<Signature> derived) {
    Set<Signature> own = component.predicates().toJavaSet();
    return own.containsAll(derived)
        && component
            .predicates()
            .flatMap(program::definition)
            .forAll(rule -> reads(rule).exists(own::contains));
  }

  private static List<PositiveRule> withBodies(StandardProgram program, Signature predicate) {
    return program.definition(predicate).filter(rule -> !rule.isFact());
  }

  private static List<Signature> reads(PositiveRule rule) {
    return rule.body().map(Atom::signature);
  }
}

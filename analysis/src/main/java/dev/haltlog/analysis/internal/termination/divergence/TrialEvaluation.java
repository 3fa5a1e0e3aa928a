package dev.haltlog.analysis.internal.termination.divergence;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.Head;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Matching;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.certificate.Witness.Firing;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A short breadth-first evaluation that remembers how each atom was derived. */
final class TrialEvaluation {
  private static final int MAX_ATOMS = 600;
  private static final int SOLUTIONS_PER_MATCH = 9;
  private static final int MAX_ATOM_NODES = 400;

  /** A clause with one of its head atoms, and its goals split into positive atoms and the rest. */
  record TrialRule(
      Clause clause, Head.Candidate candidate, List<Atom> atoms, List<Goal> conditions) {
    static TrialRule of(Clause clause, Head.Candidate candidate) {
      List<Goal> goals = clause.body().appendAll(candidate.condition());
      return new TrialRule(
          clause,
          candidate,
          goals.flatMap(
              goal -> goal instanceof Goal.Positive it ? List.of(it.atom()) : List.empty()),
          goals.filter(goal -> !(goal instanceof Goal.Positive)));
    }
  }

  private final List<TrialRule> rules;
  private final Budget budget;
  private final Set<Atom> known = new HashSet<>();
  private final Deque<DerivedAtom> pending = new ArrayDeque<>();
  private final java.util.Map<Signature, java.util.List<DerivedAtom>> done = new HashMap<>();

  TrialEvaluation(List<TrialRule> rules, List<Atom> facts, Budget budget) {
    this.rules = rules;
    this.budget = budget;
    facts.forEach(fact -> add(fact, null, List.empty()));
    rules
        .filter(rule -> rule.atoms.isEmpty())
        .forEach(rule -> fire(rule, io.vavr.collection.HashMap.empty(), List.empty()));
  }

  /**
   * Fires the rules on the next atom and returns it; none at the fixpoint, or once {@link
   * #MAX_ATOMS} are used up.
   */
  Option<DerivedAtom> next() {
    DerivedAtom latest = pending.poll();
    if (latest == null) {
      return Option.none();
    }
    done.computeIfAbsent(latest.atom.signature(), unused -> new ArrayList<>()).add(latest);
    budget.spend(1 + rules.size() / 16);
    for (TrialRule rule : rules) {
      budget.spend(rule.atoms.size() / 8);
      for (Tuple2<Atom, Integer> at : rule.atoms.zipWithIndex()) {
        Matching.of(at._1(), latest.atom)
            .forEach(bindings -> join(rule, at._2(), latest, bindings, List.empty()));
      }
    }
    return Option.some(latest);
  }

  private void join(
      TrialRule rule,
      int fixed,
      DerivedAtom latest,
      Map<Variable, Term> bindings,
      List<DerivedAtom> reversed) {
    int index = reversed.size();
    if (known.size() >= MAX_ATOMS) {
      return;
    }
    if (index == rule.atoms.size()) {
      fire(rule, bindings, reversed.reverse());
      return;
    }
    Atom atom = rule.atoms.get(index);
    Term pattern = atom.asTerm();
    for (DerivedAtom other :
        index == fixed
            ? java.util.List.of(latest)
            : done.getOrDefault(atom.signature(), java.util.List.of())) {
      budget.spend(1 + pattern.nodes() / 32);
      Matching.of(pattern, other.atom.asTerm(), bindings)
          .forEach(more -> join(rule, fixed, latest, more, reversed.prepend(other)));
    }
  }

  private void fire(TrialRule rule, Map<Variable, Term> bindings, List<DerivedAtom> premises) {
    for (Map<Variable, Term> solution :
        ConditionSolver.solve(rule.conditions, bindings, budget).take(SOLUTIONS_PER_MATCH)) {
      budget.spend(rule.candidate.atom().asTerm().nodes() / 32);
      Firing firing = new Firing(rule.clause, rule.candidate, solution);
      boolean blocked =
          rule.conditions.exists(
              goal ->
                  goal instanceof Goal.Negation it
                      && !it.twice()
                      && known.contains(it.atom().map(term -> Matching.apply(solution, term))));
      if (!blocked) {
        add(firing.head(), firing, premises);
      }
    }
  }

  private void add(Atom atom, @Nullable Firing firing, List<DerivedAtom> premises) {
    if (atom.asTerm().nodes() <= MAX_ATOM_NODES && known.add(atom)) {
      pending.add(new DerivedAtom(atom, firing, premises, known.size()));
    }
  }
}

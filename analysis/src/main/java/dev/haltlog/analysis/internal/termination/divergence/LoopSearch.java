package dev.haltlog.analysis.internal.termination.divergence;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.certificate.Witness;
import dev.haltlog.analysis.internal.termination.firing.Component;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import dev.haltlog.analysis.internal.termination.standard.TerminationProblem;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/** Tries the given input, and then invented ones, for a loop through a component. */
public final class LoopSearch {
  /**
   * A loop.
   *
   * @param endless whether its witness was accepted; otherwise it is only a likely cause
   * @param given whether it needs no facts beyond those that the program has
   */
  public record Found(GrowingLoop growingLoop, boolean endless, boolean given) {}

  private static final int FACTS_PER_PREDICATE = 60;
  private static final int MAX_LOOP_LENGTH = 24;
  private static final int STARTS_PER_ATOM = 8;
  private static final int LOOPS_TO_CHECK = 150;
  private static final long STEPS_PER_TRIAL = 60_000;

  private final TerminationProblem problem;
  private final Component component;
  private final Predicate<Witness> isAccepted;
  private final Set<Signature> relevant;
  private final Set<Atom> given = new LinkedHashSet<>();
  private Option<Found> best = Option.none();
  private int checksLeft;

  private LoopSearch(
      TerminationProblem problem, Component component, Predicate<Witness> isAccepted) {
    this.problem = problem;
    this.component = component;
    this.isAccepted = isAccepted;
    this.relevant = problem.program().strata().dependenciesOf(component.predicates());
  }

  /**
   * The first endless loop, or else the first that turned a few times.
   *
   * @param samples some of the facts that were added to a predicate
   */
  public static Option<Found> run(
      TerminationProblem problem,
      Component component,
      BiFunction<Signature, Integer, List<Atom>> samples,
      Predicate<Witness> isAccepted,
      Budget budget) {
    LoopSearch search = new LoopSearch(problem, component, isAccepted);
    try {
      search.tryInputs(samples, budget);
    } catch (Budget.Exhausted e) {
      // The best loop so far stands.
    }
    return search.best;
  }

  private void tryInputs(BiFunction<Signature, Integer, List<Atom>> samples, Budget budget) {
    for (Signature predicate : relevant) {
      List<PositiveRule> definition = problem.standard().definition(predicate);
      budget.spend(1 + definition.size() / 64);
      definition
          .filter(PositiveRule::isFact)
          .take(FACTS_PER_PREDICATE)
          .forEach(fact -> given.add(fact.head()));
      samples.apply(predicate, FACTS_PER_PREDICATE).forEach(given::add);
    }
    List<TrialEvaluation.TrialRule> rules =
        problem
            .program()
            .core()
            .clauses()
            .flatMap(
                clause ->
                    clause
                        .head()
                        .candidates()
                        .map(candidate -> TrialEvaluation.TrialRule.of(clause, candidate)))
            .filter(
                rule ->
                    relevant.contains(rule.candidate().atom().signature())
                        && rule.conditions().forAll(ConditionSolver::isSupported));
    if (isEndless(rules, List.ofAll(given), budget)) {
      return;
    }
    List<Atom> own = List.ofAll(given).filter(fact -> !problem.isInput(fact.signature()));
    for (List<Atom> input :
        InputCandidates.candidates(problem, component.rules(), budget.share(STEPS_PER_TRIAL))) {
      if (isEndless(rules, own.appendAll(input), budget)) {
        return;
      }
    }
  }

  private boolean isEndless(List<TrialEvaluation.TrialRule> rules, List<Atom> facts, Budget whole) {
    whole.spend(1 + facts.size());
    Budget budget = whole.share(STEPS_PER_TRIAL);
    Set<Span> own = component.rules().map(PositiveRule::span).toJavaSet();
    checksLeft = LOOPS_TO_CHECK;
    try {
      TrialEvaluation trial = new TrialEvaluation(rules, facts, budget);
      for (Option<DerivedAtom> next = trial.next();
          next.isDefined() && checksLeft > 0;
          next = trial.next()) {
        DerivedAtom end = next.get();
        if (end.firing != null
            && own.contains(end.firing.clause().span())
            && closesLoop(end, budget)) {
          return true;
        }
      }
    } catch (Budget.Exhausted e) {
      // Another input may be quicker.
    }
    return false;
  }

  /** Looks back from an atom for earlier ones of its predicate. */
  private boolean closesLoop(DerivedAtom end, Budget budget) {
    Deque<List<DerivedAtom>> paths = new ArrayDeque<>(java.util.List.of(List.of(end)));
    Set<DerivedAtom> seen = new HashSet<>();
    for (int starts = 0; !paths.isEmpty() && starts < STARTS_PER_ATOM; ) {
      List<DerivedAtom> path = paths.remove();
      for (DerivedAtom earlier : path.head().premises.filter(seen::add)) {
        budget.spend(1);
        if (earlier.atom.signature().equals(end.atom.signature())
            && earlier.atom.asTerm().nodes() <= end.atom.asTerm().nodes()) {
          starts++;
          if (List.of(path, descendants(earlier, end, budget))
              .distinct()
              .exists(body -> isEndless(new LoopCandidate(earlier, body, budget)))) {
            return true;
          }
        }
        if (path.size() < MAX_LOOP_LENGTH) {
          paths.add(path.prepend(earlier));
        }
      }
    }
    return false;
  }

  /**
   * The atoms on any path of derivations from {@code start} to {@code end}, without {@code start}.
   */
  private static List<DerivedAtom> descendants(DerivedAtom start, DerivedAtom end, Budget budget) {
    List<DerivedAtom> ancestry = DerivedAtom.ancestry(List.of(end));
    budget.spend(1 + ancestry.size() / 4);
    Set<DerivedAtom> inside = new HashSet<>(Set.of(start));
    return ancestry.filter(it -> it.premises.exists(inside::contains) && inside.add(it));
  }

  private boolean isEndless(LoopCandidate loop) {
    for (GrowingLoop growingLoop :
        loop.growingLoop(problem::isInput).filter(it -> !it.growing().isEmpty())) {
      checksLeft--;
      boolean endless = isAccepted.test(growingLoop.witness());
      if (endless || best.isEmpty()) {
        best =
            Option.some(
                new Found(
                    growingLoop, endless, growingLoop.witness().facts().forAll(given::contains)));
      }
      return endless;
    }
    return false;
  }
}

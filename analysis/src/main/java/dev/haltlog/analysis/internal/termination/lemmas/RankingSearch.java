package dev.haltlog.analysis.internal.termination.lemmas;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import dev.haltlog.analysis.internal.termination.certificate.Lemma;
import dev.haltlog.analysis.internal.termination.certificate.Norm;
import dev.haltlog.analysis.internal.termination.firing.Component;
import dev.haltlog.analysis.internal.termination.firing.RuleWithSources;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Searches for a {@link Lemma.Ranking}, which shows that no infinite chain of distinct atoms
 * exists. In each strongly connected set of steps it finds a measure that falls, or a bound that
 * holds along the chain; then it splits what is left and repeats.
 */
final class RankingSearch {
  private final SearchState state;
  private final List<Norm> norms;
  private List<Lemma.Round> rounds = List.empty();
  private List<RuleStep> unranked = List.empty();

  private RankingSearch(SearchState state, List<Norm> norms) {
    this.state = state;
    this.norms = norms;
  }

  static Option<FoundLemma> find(SearchState state, List<Norm> norms) {
    Component component = state.component();
    List<List<RuleStep>> all =
        component
            .rules()
            .map(
                rule ->
                    RuleStep.of(rule, component)
                        .filter(it -> !state.finiteIn(rule).containsAll(it.atom().variables())));
    // Of the body atoms that determine a head, a chain need pass only through a least set.
    return List.of(
            all.map(it -> least(it.reverse(), state).reverse()), all.map(it -> least(it, state)))
        .distinct()
        .iterator()
        .flatMap(steps -> new RankingSearch(state, norms).prove(steps.flatMap(it -> it)))
        .headOption();
  }

  /** Drops steps of one rule, in the order given, while the others determine the head. */
  private static List<RuleStep> least(List<RuleStep> steps, SearchState state) {
    List<RuleStep> kept = steps;
    for (RuleStep step : steps) {
      List<RuleStep> others = kept.remove(step);
      Variables given = Variables.in(others.flatMap(it -> it.atom().arguments()));
      kept =
          state
                  .determined(step.rule(), given, List.empty())
                  .containsAll(step.rule().head().variables())
              ? others
              : kept;
    }
    return kept;
  }

  private Option<FoundLemma> prove(List<RuleStep> steps) {
    Deque<Tuple2<List<RuleStep>, List<ArgumentPosition>>> pending = new ArrayDeque<>();
    pending.push(Tuple.of(steps, List.empty()));
    while (!pending.isEmpty()) {
      List<ArgumentPosition> finiteOnChain = pending.element()._2();
      Predicate<ArgumentPosition> isFinite = it -> state.isFinite(it) || finiteOnChain.contains(it);
      Predicate<Atom> isFinitePredicate =
          atom -> ArgumentPosition.of(atom.signature()).forAll(isFinite);
      List<RuleStep> live =
          pending
              .pop()
              ._1()
              .filter(
                  it ->
                      !isFinitePredicate.test(it.atom())
                          && !isFinitePredicate.test(it.rule().head()));
      for (List<RuleStep> set : RuleStep.cyclicSets(live, state.budget())) {
        Option<FoundLemma> found = advance(set, finiteOnChain, isFinite);
        if (found.isEmpty()) {
          unranked = unranked.prependAll(set);
          continue;
        }
        Lemma lemma = found.get().lemma();
        rounds = rounds.append(new Lemma.Round(set.head().id(), lemma));
        List<RuleStep> rest =
            lemma instanceof Lemma.Decrease it
                ? set.filter(step -> !it.steps().contains(step.id()))
                : set;
        pending.push(Tuple.of(rest, finiteOnChain.appendAll(found.get().finite())));
      }
    }
    Set<Signature> reached = reachedFromUnranked(steps);
    return state
        .whole()
        .ifNew(
            new Lemma.Ranking(steps.map(RuleStep::id), rounds),
            state.component().positions().filter(it -> !reached.contains(it.predicate())));
  }

  private Option<FoundLemma> advance(
      List<RuleStep> set,
      List<ArgumentPosition> finiteOnChain,
      Predicate<ArgumentPosition> isFinite) {
    List<DecreaseSearch.DirectedStep> directedSteps =
        set.map(
            it ->
                new DecreaseSearch.DirectedStep(
                    it,
                    it.atom(),
                    it.rule().head(),
                    state.determined(
                        it.rule(), SearchState.at(finiteOnChain, it.atom()), List.empty())));
    BoundingTask task =
        new BoundingTask(
            directedSteps.map(
                it -> new RuleWithSources(it.step().rule(), List.of(it.from()), it.finite())),
            isFinite);
    return DepthSearch.find(task, state)
        .orElse(
            () ->
                norms
                    .iterator()
                    .flatMap(
                        norm ->
                            DecreaseSearch.find(
                                directedSteps, norm, it -> state.positions(it, norm), state))
                    .headOption()
                    .map(decrease -> new FoundLemma(decrease, List.empty())))
        .orElse(() -> IntervalSearch.find(task, state))
        .orElse(() -> BoundedMeasureSearch.find(task, state));
  }

  private Set<Signature> reachedFromUnranked(List<RuleStep> steps) {
    Map<Signature, List<RuleStep>> readers = steps.groupBy(step -> step.atom().signature());
    Set<Signature> reached = new HashSet<>();
    for (List<RuleStep> pending = unranked; !pending.isEmpty(); ) {
      Signature head = pending.head().rule().head().signature();
      pending =
          reached.add(head)
              ? pending.tail().prependAll(readers.getOrElse(head, List.empty()))
              : pending.tail();
    }
    return reached;
  }
}

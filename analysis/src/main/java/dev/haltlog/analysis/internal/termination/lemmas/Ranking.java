package dev.haltlog.analysis.internal.termination.lemmas;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import dev.haltlog.analysis.internal.termination.certificate.Lemma;
import dev.haltlog.analysis.internal.termination.certificate.Norm;
import dev.haltlog.analysis.internal.termination.firing.Component;
import dev.haltlog.analysis.internal.termination.firing.Link;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.function.Predicate;

/**
 * Shows that no infinite chain of distinct atoms exists. In each strongly connected set of steps it
 * finds a measure that falls, or a bound that holds along the chain; then it splits what is left.
 */
final class Ranking {
  private final Knowledge known;
  private final List<Norm> norms;
  private List<Lemma.Round> rounds = List.empty();
  private List<Step> left = List.empty();

  private Ranking(Knowledge known, List<Norm> norms) {
    this.known = known;
    this.norms = norms;
  }

  static Option<Progress> find(Knowledge known, List<Norm> norms) {
    Component component = known.component();
    List<List<Step>> all =
        component
            .rules()
            .map(
                rule ->
                    Step.of(rule, component)
                        .filter(it -> !known.finiteIn(rule).containsAll(it.atom().variables())));
    // Of the body atoms that determine a head, a chain need pass only through a least set.
    return List.of(
            all.map(it -> least(it.reverse(), known).reverse()), all.map(it -> least(it, known)))
        .distinct()
        .iterator()
        .flatMap(steps -> new Ranking(known, norms).prove(steps.flatMap(it -> it)))
        .headOption();
  }

  /** Drops steps of one rule, in the order given, while the others determine the head. */
  private static List<Step> least(List<Step> steps, Knowledge known) {
    List<Step> kept = steps;
    for (Step step : steps) {
      List<Step> others = kept.remove(step);
      Variables given = Variables.in(others.flatMap(it -> it.atom().arguments()));
      kept =
          known
                  .determined(step.rule(), given, List.empty())
                  .containsAll(step.rule().head().variables())
              ? others
              : kept;
    }
    return kept;
  }

  private Option<Progress> prove(List<Step> steps) {
    Deque<Tuple2<List<Step>, List<ArgumentPosition>>> pending = new ArrayDeque<>();
    pending.push(Tuple.of(steps, List.empty()));
    while (!pending.isEmpty()) {
      List<ArgumentPosition> settled = pending.element()._2();
      Predicate<ArgumentPosition> isFinite = it -> known.isFinite(it) || settled.contains(it);
      Predicate<Atom> isSpent = atom -> ArgumentPosition.of(atom.signature()).forAll(isFinite);
      List<Step> live =
          pending
              .pop()
              ._1()
              .filter(it -> !isSpent.test(it.atom()) && !isSpent.test(it.rule().head()));
      for (List<Step> set : Step.cyclicSets(live, known.budget())) {
        Option<Progress> progress = advance(set, settled, isFinite);
        if (progress.isEmpty()) {
          left = left.prependAll(set);
          continue;
        }
        Lemma lemma = progress.get().lemma();
        rounds = rounds.append(new Lemma.Round(set.head().id(), lemma));
        List<Step> rest =
            lemma instanceof Lemma.Falls it
                ? set.filter(step -> !it.steps().contains(step.id()))
                : set;
        pending.push(Tuple.of(rest, settled.appendAll(progress.get().finite())));
      }
    }
    java.util.Set<Signature> reached = reachedFromWhatIsLeft(steps);
    return known
        .whole()
        .progress(
            new Lemma.Ranking(steps.map(Step::id), rounds),
            known.component().positions().filter(it -> !reached.contains(it.predicate())));
  }

  private Option<Progress> advance(
      List<Step> set, List<ArgumentPosition> settled, Predicate<ArgumentPosition> isFinite) {
    List<FallingMeasure.Move> moves =
        set.map(
            it ->
                new FallingMeasure.Move(
                    it,
                    it.atom(),
                    it.rule().head(),
                    known.determined(it.rule(), Knowledge.at(settled, it.atom()), List.empty())));
    Problem problem =
        new Problem(
            moves.map(it -> new Link(it.step().rule(), List.of(it.from()), it.finite())), isFinite);
    return Depth.find(problem, known)
        .orElse(
            () ->
                norms
                    .iterator()
                    .flatMap(
                        norm ->
                            FallingMeasure.find(moves, norm, it -> known.places(it, norm), known))
                    .headOption()
                    .map(falls -> new Progress(falls, List.empty())))
        .orElse(() -> Interval.find(problem, known))
        .orElse(() -> BoundedMeasure.find(problem, known));
  }

  private java.util.Set<Signature> reachedFromWhatIsLeft(List<Step> steps) {
    Map<Signature, List<Step>> readers = steps.groupBy(step -> step.atom().signature());
    java.util.Set<Signature> reached = new HashSet<>();
    for (List<Step> pending = left; !pending.isEmpty(); ) {
      Signature head = pending.head().rule().head().signature();
      pending =
          reached.add(head)
              ? pending.tail().prependAll(readers.getOrElse(head, List.empty()))
              : pending.tail();
    }
    return reached;
  }
}

package dev.haltlog.analysis.internal.termination.checker;

import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.termination.certificate.Lemma;
import dev.haltlog.analysis.internal.termination.certificate.Measure;
import dev.haltlog.analysis.internal.termination.certificate.Norm;
import dev.haltlog.analysis.internal.termination.checker.ProofState.Obligation;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.math.BigDecimal;
import java.util.function.Function;
import java.util.function.Predicate;

/** Checks the lemmas that bound positions, each by induction over the derivations. */
final class BoundCheck {
  /** A variable for the bound on the magnitude of all numbers so far. No source can spell it. */
  private static final Variable RADIUS = Variable.named("#radius", 0);

  /** Any share below 1 would do. */
  private static final BigDecimal MOST = new BigDecimal("0.99");

  private final ProofState state;
  private final List<Obligation> obligations;
  private final Predicate<ArgumentPosition> isFinite;

  BoundCheck(ProofState state, List<Obligation> obligations, Predicate<ArgumentPosition> isFinite) {
    this.state = state;
    this.obligations = obligations;
    this.isFinite = isFinite;
  }

  /** Returns the positions that the lemma shows to be finite. */
  List<ArgumentPosition> check(Lemma lemma) {
    if (lemma instanceof Lemma.Depth it) {
      obligations.forEach(obligation -> depth(obligation, it.ranks()));
      return it.ranks().keySet().toList().filter(position -> position.path().isEmpty());
    }
    if (lemma instanceof Lemma.BoundedMeasure it) {
      return bounded(it.measure());
    }
    if (lemma instanceof Lemma.Interval it) {
      obligations.forEach(obligation -> interval(obligation, it.positions()));
      return it.positions();
    }
    throw new Rejection("a lemma is out of place: " + lemma);
  }

  /** No term at a ranked position is deeper than its rank plus a constant, or has a new symbol. */
  private static void depth(Obligation it, Map<ArgumentPosition, Integer> ranks) {
    List<Tuple2<ArgumentPosition, Term>> sources =
        it.sources().flatMap(ArgumentPosition::in).filter(at -> ranks.containsKey(at._1()));
    for (Tuple2<ArgumentPosition, Term> target :
        ArgumentPosition.in(it.rule().head()).filter(at -> ranks.containsKey(at._1()))) {
      for (Variable variable : target._2().variables().minus(it.finite())) {
        Function<Tuple2<ArgumentPosition, Term>, Long> room =
            at -> (long) ranks.get(at._1()).get() - at._2().depthOf(variable);
        Rejection.unless(
            sources.exists(
                source ->
                    source._2().depthOf(variable) >= 0 && room.apply(source) <= room.apply(target)),
            "no body argument bounds the depth of " + variable,
            it.rule());
      }
    }
  }

  /** The measure has an upper bound, and what it subtracts is finite. */
  private List<ArgumentPosition> bounded(Measure measure) {
    Rejection.unless(
        measure.norm() == Norm.SIZE
            && measure
                .weights()
                .forAll(
                    it ->
                        it._1().path().isEmpty()
                            && (it._2().signum() >= 0 || isFinite.test(it._1()))),
        "a bound needs sizes, and may subtract only finite ones",
        measure);
    for (Obligation it : obligations) {
      RuleConstraints constraints = state.constraints(it.rule(), Norm.SIZE);
      Sum head = constraints.of(measure, it.rule().head());
      Rejection.unless(
          constraints.isBoundedBelow(head.negate(), it.finite())
              || it.sources()
                  .exists(
                      source -> constraints.entails(constraints.of(measure, source).minus(head))),
          "the head may measure more than every body atom",
          it.rule());
    }
    return measure.weights().filterValues(weight -> weight.signum() > 0).keySet().toList();
  }

  /**
   * Each value is finite, or copied, or a number on the grid within some radius. For a large enough
   * radius, a fixed share of it plus a constant is within it too.
   */
  private void interval(Obligation it, List<ArgumentPosition> positions) {
    Function<Atom, List<Term>> terms =
        atom ->
            positions
                .filter(at -> at.predicate().equals(atom.signature()))
                .map(at -> at.termIn(atom));
    List<Term> earlier = it.sources().flatMap(terms);
    Sum radius = Sum.of(RADIUS);
    List<Sum> hypothesis =
        earlier
            .map(NumberAxioms::value)
            .flatMap(value -> List.of(radius.minus(value), radius.plus(value)))
            .prepend(radius);
    Predicate<Term> bounded = unknown -> it.finite().containsAll(unknown.variables());
    for (Term term : terms.apply(it.rule().head()).filter(bounded.negate()).removeAll(earlier)) {
      RuleConstraints constraints = state.constraints(it.rule(), Norm.VALUE);
      Sum value = NumberAxioms.value(term);
      Rejection.unless(
          state.hasBoundedScale(it.rule(), term)
              && List.of(value, value.negate())
                  .forAll(
                      side ->
                          constraints.entails(radius.minus(side), hypothesis)
                              || constraints.isBoundedBelow(
                                  radius.times(MOST).minus(side), bounded, hypothesis)),
          term + " may leave every interval",
          it.rule());
    }
  }
}

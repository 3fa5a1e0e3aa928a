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

/**
 * Checks the lemmas that bound positions, each by induction over the derivations. A visit returns
 * the positions that the lemma shows to be finite, or throws a {@link Rejection}.
 */
final class BoundCheck implements Lemma.Visitor<List<ArgumentPosition>> {
  /** A variable for the bound on the magnitude of all numbers so far. No source can spell it. */
  private static final Variable RADIUS = Variable.named("#radius", 0);

  /**
   * For a large enough radius R, this factor times R plus any constant is at most R. Any factor
   * below 1 would do.
   */
  private static final BigDecimal CONTRACTION = new BigDecimal("0.99");

  private final ProofState state;
  private final List<Obligation> obligations;
  private final Predicate<ArgumentPosition> isFinite;

  BoundCheck(ProofState state, List<Obligation> obligations, Predicate<ArgumentPosition> isFinite) {
    this.state = state;
    this.obligations = obligations;
    this.isFinite = isFinite;
  }

  @Override
  public List<ArgumentPosition> visit(Lemma.Depth it) {
    obligations.forEach(obligation -> depth(obligation, it.ranks()));
    return it.ranks().keySet().toList().filter(position -> position.path().isEmpty());
  }

  @Override
  public List<ArgumentPosition> visit(Lemma.BoundedMeasure it) {
    return bounded(it.measure());
  }

  @Override
  public List<ArgumentPosition> visit(Lemma.Interval it) {
    obligations.forEach(obligation -> interval(obligation, it.positions()));
    return it.positions();
  }

  @Override
  public List<ArgumentPosition> visit(Lemma.Decrease it) {
    throw outOfPlace(it);
  }

  @Override
  public List<ArgumentPosition> visit(Lemma.Ranking it) {
    throw outOfPlace(it);
  }

  @Override
  public List<ArgumentPosition> visit(Lemma.Keys it) {
    throw outOfPlace(it);
  }

  static Rejection outOfPlace(Lemma lemma) {
    return new Rejection("a lemma is out of place: " + lemma);
  }

  /**
   * Checks that each head variable at a ranked position comes from a ranked position of a source,
   * and gains no more depth than rank. Then no term is deeper than its rank plus a constant, and
   * none has a new symbol.
   */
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

  /**
   * Checks that each head's measure has an upper bound, or is at most that of a source. Only finite
   * positions may have a negative weight, so the others are bounded in size.
   */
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
   * Checks that each term of the head at these positions is finite, or is copied from a source, or
   * is a number of bounded scale that stays within [-R, R] if the sources' numbers do, for any
   * large enough radius R.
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
                                  radius.times(CONTRACTION).minus(side), bounded, hypothesis)),
          term + " may leave every interval",
          it.rule());
    }
  }
}

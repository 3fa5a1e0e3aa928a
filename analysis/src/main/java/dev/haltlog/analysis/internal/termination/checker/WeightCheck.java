package dev.haltlog.analysis.internal.termination.checker;

import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Unifier;
import dev.haltlog.analysis.internal.termination.certificate.Certificate.RuleMeasure;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.function.Function;

/**
 * Checks the certificates of the rule- and cycle-bounded criteria. Each bounds the size of all
 * atoms, and each lets a head take values only from body atoms or from finite sets. So no new
 * constant comes about without end, and the atoms are finitely many.
 */
final class WeightCheck {
  private WeightCheck() {}

  /** By induction, no atom weighs more than the heaviest one that no relevant rule derived. */
  static void checkWeights(CheckedComponent component, Map<ArgumentPosition, BigInteger> weights) {
    Function<Atom, RuleMeasure> measure =
        atom ->
            new RuleMeasure(
                ArgumentPosition.of(atom.signature())
                    .map(it -> weights.getOrElse(it, BigInteger.ZERO)),
                BigInteger.ZERO);
    for (PositiveRule rule : component.rules().filter(component::isRelevant)) {
      Atom head = rule.head();
      Rejection.unless(
          component
              .recursiveAtoms(rule)
              .exists(atom -> isAtLeast(measure.apply(atom), atom, measure.apply(head), head)),
          "the head may outweigh every body atom",
          rule);
    }
  }

  /**
   * By induction, a relevant rule's head measures no more than one that came from atoms of no
   * relevant rule, and those are finitely many.
   */
  static void checkMeasures(CheckedComponent component, Map<Integer, RuleMeasure> measures) {
    Function<PositiveRule, RuleMeasure> measure =
        rule -> measures.get(rule.id()).getOrElseThrow(() -> new Rejection("no measure: " + rule));
    for (PositiveRule rule : component.rules().filter(component::isRelevant)) {
      for (Atom atom : rule.body()) {
        for (PositiveRule earlier :
            component.producers().apply(atom).filter(component::isRelevant)) {
          Atom derived = earlier.head().copy(0);
          Unifier unifier = Unifier.of(derived, atom).get();
          Rejection.unless(
              unifier.isSmall()
                  && isAtLeast(
                      measure.apply(earlier),
                      unifier.apply(derived),
                      measure.apply(rule),
                      unifier.apply(rule.head())),
              "the measure may grow from " + earlier + " to",
              rule);
        }
      }
    }
  }

  /** Positive weights make this hold only if the first atom has all variables of the second. */
  private static boolean isAtLeast(RuleMeasure left, Atom first, RuleMeasure right, Atom second) {
    return sum(left, first).minus(sum(right, second)).isNeverNegative();
  }

  private static Sum sum(RuleMeasure measure, Atom atom) {
    List<BigInteger> weights = measure.weights();
    Rejection.unless(
        weights.size() == atom.arguments().size() && weights.forAll(it -> it.signum() > 0),
        "each argument needs a positive weight",
        atom.signature());
    return weights
        .zip(atom.arguments())
        .foldLeft(
            Sum.of(new BigDecimal(measure.offset())),
            (sum, it) -> sum.plus(new BigDecimal(it._1()), Sum.size(it._2())));
  }
}

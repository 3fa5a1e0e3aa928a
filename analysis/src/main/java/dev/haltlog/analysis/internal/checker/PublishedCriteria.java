package dev.haltlog.analysis.internal.checker;

import dev.haltlog.analysis.internal.certificate.Certificate.RuleMeasure;
import dev.haltlog.analysis.internal.standard.PositiveRule;
import dev.haltlog.analysis.internal.syntax.Atom;
import dev.haltlog.analysis.internal.syntax.Position;
import dev.haltlog.analysis.internal.syntax.Term;
import dev.haltlog.analysis.internal.syntax.Unifier;
import dev.haltlog.analysis.internal.syntax.Variable;
import dev.haltlog.analysis.internal.syntax.Variables;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.function.Function;

/**
 * Checks the certificates of the published criteria. Each bounds the size or depth of all atoms,
 * and each lets a head take values only from body atoms or from finite sets. So no new constant
 * comes about without end, and the atoms are finitely many.
 */
final class PublishedCriteria {
  private PublishedCriteria() {}

  /** By induction, no term at a position is deeper than its rank plus a constant. */
  static void checkRanks(Block block, Map<Position, Integer> ranks) {
    for (PositiveRule rule : block.rules()) {
      Variables given = block.given(rule);
      List<Tuple2<Position, Term>> sources = block.recursiveAtoms(rule).flatMap(Position::in);
      for (Tuple2<Position, Term> target : Position.in(rule.head())) {
        for (Variable variable : target._2().variables().minus(given)) {
          long room = room(ranks, target, variable);
          Rejection.unless(
              sources.exists(
                  source ->
                      source._2().variables().contains(variable)
                          && room(ranks, source, variable) <= room),
              "no body argument bounds the depth of " + variable,
              rule);
        }
      }
    }
  }

  /** By induction, no atom weighs more than the heaviest one that no relevant rule derived. */
  static void checkWeights(Block block, Map<Position, BigInteger> weights) {
    Function<Atom, RuleMeasure> measure =
        atom ->
            new RuleMeasure(
                Position.of(atom.signature()).map(it -> weights.getOrElse(it, BigInteger.ZERO)),
                BigInteger.ZERO);
    for (PositiveRule rule : block.rules().filter(block::isRelevant)) {
      Atom head = rule.head();
      Rejection.unless(
          block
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
  static void checkMeasures(Block block, Map<Integer, RuleMeasure> measures) {
    Function<PositiveRule, RuleMeasure> measure =
        rule -> measures.get(rule.id()).getOrElseThrow(() -> new Rejection("no measure: " + rule));
    for (PositiveRule rule : block.rules().filter(block::isRelevant)) {
      for (Atom atom : rule.body()) {
        for (PositiveRule earlier : block.producers().apply(atom).filter(block::isRelevant)) {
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
    Sum difference = new Sum();
    add(difference, BigDecimal.ONE, left, first);
    add(difference, BigDecimal.ONE.negate(), right, second);
    return difference.isNeverNegative();
  }

  private static void add(Sum sum, BigDecimal sign, RuleMeasure measure, Atom atom) {
    List<BigInteger> weights = measure.weights();
    Rejection.unless(
        weights.size() == atom.arguments().size() && weights.forAll(it -> it.signum() > 0),
        "each argument needs a positive weight",
        atom.signature());
    sum.add(sign.multiply(new BigDecimal(measure.offset())), Sum.ONE);
    weights
        .zip(atom.arguments())
        .forEach(it -> sum.addSize(sign.multiply(new BigDecimal(it._1())), it._2()));
  }

  /** How deep the variable's value may be, if the argument is to keep its rank. */
  private static long room(Map<Position, Integer> ranks, Tuple2<Position, Term> at, Variable of) {
    long rank = ranks.get(at._1()).getOrElseThrow(() -> new Rejection("no rank: " + at._1()));
    return rank - at._2().depthOf(of);
  }
}

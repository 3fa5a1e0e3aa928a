package dev.haltlog.analysis.internal.termination.checker;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.certificate.Assumptions;
import dev.haltlog.analysis.internal.termination.certificate.Evidence;
import dev.haltlog.analysis.internal.termination.certificate.Invariant;
import dev.haltlog.analysis.internal.termination.certificate.Norm;
import dev.haltlog.analysis.internal.termination.certificate.NumberKind;
import dev.haltlog.analysis.internal.termination.certificate.Premise;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import dev.haltlog.analysis.internal.termination.standard.TerminationProblem;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.math.BigDecimal;

/** Checks a certificate's assumptions: its premises on the data, and the rest by induction. */
final class AssumptionCheck {
  /** A whole number that is above -1 is at least 0. */
  private static final BigDecimal ALMOST_ONE = new BigDecimal("0.999");

  private AssumptionCheck() {}

  static void check(
      Assumptions assumptions,
      TerminationProblem problem,
      Option<Evidence> evidence,
      Budget budget) {
    for (Premise.NumericColumn claim : assumptions.columns()) {
      Option<Premise.NumericColumn> found = evidence.flatMap(it -> it.column(claim.position()));
      Rejection.unless(
          claim.kind() != NumberKind.ANY
              && claim.position().path().isEmpty()
              && found.exists(it -> implies(it, claim)),
          "the data does not bear out",
          claim);
    }
    List<Premise.EdgeRelation> edgeRelations = assumptions.edgeRelations();
    Rejection.unless(
        edgeRelations.isEmpty()
            || evidence.flatMap(it -> it.cycle(edgeRelations)).exists(List::isEmpty),
        "the data has a cycle in",
        edgeRelations);
    for (Signature predicate :
        assumptions
            .invariants()
            .map(Invariant::predicate)
            .appendAll(assumptions.kinds().map(it -> it._1().predicate()))
            .distinct()) {
      Rejection.unless(!problem.isInput(predicate), "anything may be in", predicate);
      problem.standard().definition(predicate).forEach(rule -> check(rule, assumptions, budget));
    }
  }

  /** If all body atoms meet the assumptions, the head does. */
  private static void check(PositiveRule rule, Assumptions assumptions, Budget budget) {
    Atom head = rule.head();
    CheckedKinds kinds = new CheckedKinds(rule, assumptions, budget);
    for (Tuple2<ArgumentPosition, NumberKind> claim : assumptions.kinds()) {
      Rejection.unless(
          !claim._1().predicate().equals(head.signature())
              || kinds.of(claim._1().termIn(head)).implies(claim._2()),
          "a rule may break the kind of " + claim._1(),
          rule);
    }
    assumptions
        .invariants()
        .filter(it -> it.predicate().equals(head.signature()))
        .groupBy(it -> Tuple.of(it.pattern(), it.norm()))
        .forEach(
            (key, claims) ->
                rule.deriving(key._1())
                    .forEach(instance -> check(instance, claims, assumptions, budget)));
  }

  private static void check(
      PositiveRule rule, List<Invariant> claims, Assumptions assumptions, Budget budget) {
    RuleConstraints constraints =
        new RuleConstraints(rule, claims.head().norm(), assumptions, false, budget);
    CheckedKinds kinds = new CheckedKinds(rule, assumptions, budget);
    for (Invariant claim : claims) {
      Rejection.unless(
          claim.norm() != Norm.ORDER, "the order's ranks differ from block to block", claim);
      boolean isWhole =
          new Numeral(claim.constant()).isInteger()
              && (claim.norm() != Norm.VALUE
                  || claim
                      .weights()
                      .keySet()
                      .forAll(
                          it ->
                              it.predicate().equals(claim.predicate())
                                  && kinds.of(it.termIn(rule.head())) == NumberKind.INTEGER));
      Sum slack = Sum.of(isWhole ? ALMOST_ONE : BigDecimal.ZERO);
      Rejection.unless(
          constraints.entails(constraints.of(claim, rule.head()).plus(slack)),
          "a rule may break an invariant",
          rule);
    }
  }

  private static boolean implies(Premise.NumericColumn found, Premise.NumericColumn claim) {
    return found.kind().implies(claim.kind())
        && claim.least().forAll(bound -> found.least().exists(it -> it.compareTo(bound) >= 0))
        && claim
            .greatest()
            .forAll(bound -> found.greatest().exists(it -> it.compareTo(bound) <= 0));
  }
}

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

  /**
   * An integer that is at least -0.999 is at least 0, so an invariant on integers is allowed this
   * much slack.
   */
  private static final BigDecimal ALMOST_ONE = new BigDecimal("0.999");

  private AssumptionCheck() {}

  static void check(
      Assumptions assumptions,
      TerminationProblem problem,
      Option<Evidence> evidence,
      Budget budget) {
    for (Premise premise : assumptions.premises()) {
      Rejection.unless(
          evidence.exists(data -> holds(premise, assumptions, data)),
          "the data does not bear out",
          premise);
    }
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

  private static boolean holds(Premise premise, Assumptions assumptions, Evidence data) {
    return premise.accept(
        new Premise.Visitor<Boolean>() {
          @Override
          public Boolean visit(Premise.NumericColumn claim) {
            return claim.kind() != NumberKind.ANY
                && claim.position().path().isEmpty()
                && data.column(claim.position()).exists(found -> implies(found, claim));
          }

          @Override
          public Boolean visit(Premise.Acyclic claim) {
            // One height serves all such premises, so their edges together must have no cycle.
            return data.cycle(assumptions.edgeRelations()).exists(List::isEmpty);
          }
        });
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
          !claim.norm().dependsOnComponent(),
          "the norm differs from component to component",
          claim);
      boolean isInteger =
          new Numeral(claim.constant()).isInteger()
              && (claim.norm().isNatural()
                  || (claim.norm() == Norm.VALUE && weighsIntegers(claim, rule, kinds)));
      Sum slack = Sum.of(isInteger ? ALMOST_ONE : BigDecimal.ZERO);
      Rejection.unless(
          constraints.entails(constraints.of(claim, rule.head()).plus(slack)),
          "a rule may break an invariant",
          rule);
    }
  }

  private static boolean weighsIntegers(Invariant claim, PositiveRule rule, CheckedKinds kinds) {
    return claim
        .weights()
        .keySet()
        .forAll(
            it ->
                it.predicate().equals(claim.predicate())
                    && kinds.of(it.termIn(rule.head())) == NumberKind.INTEGER);
  }

  private static boolean implies(Premise.NumericColumn found, Premise.NumericColumn claim) {
    return found.kind().implies(claim.kind())
        && claim.least().forAll(bound -> found.least().exists(it -> it.compareTo(bound) >= 0))
        && claim
            .greatest()
            .forAll(bound -> found.greatest().exists(it -> it.compareTo(bound) <= 0));
  }
}

package dev.haltlog.analysis.internal.termination.report;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.HelperPredicates;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.termination.certificate.Certificate;
import dev.haltlog.analysis.internal.termination.certificate.Certificate.RuleMeasure;
import dev.haltlog.analysis.internal.termination.certificate.Norm;
import dev.haltlog.analysis.internal.termination.firing.Component;
import dev.haltlog.analysis.internal.termination.prover.Finding;
import dev.haltlog.analysis.internal.termination.published.CycleTest;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.math.BigDecimal;
import java.math.BigInteger;

/** Puts into words why a component is finite, or what is missing. */
final class Explanation {
  private final HelperPredicates helpers;
  private final FormulaText formulas;

  Explanation(HelperPredicates helpers) {
    this.helpers = helpers;
    this.formulas = new FormulaText(helpers);
  }

  /** Lines of text; those that start with spaces are formulas. */
  List<String> of(Finding finding) {
    Component component = finding.component();
    Refusal refusal = new Refusal(helpers);
    List<String> lines =
        finding
            .certificate()
            .map(certificate -> proof(component, certificate))
            .getOrElse(() -> refusal.of(finding));
    return lines
        .appendAll(finding.premises().isEmpty() ? List.empty() : refusal.forOtherInputs(finding))
        .appendAll(
            finding
                .cycleTest()
                // Beside a refusal, a failed test says nothing new.
                .filter(
                    test ->
                        test.outcome() == CycleTest.Outcome.PASSES || finding.unbounded().isEmpty())
                .filter(test -> finding.premises().isEmpty())
                .map(test -> cycleTest(test, finding)))
        .appendAll(finding.rejections().map(it -> "The checker rejected a proof (a bug): " + it));
  }

  private List<String> proof(Component component, Certificate certificate) {
    if (component.relevant().isEmpty()) {
      return List.of("Each head takes all its values from atoms outside the recursion.");
    }
    return certificate.accept(
        new Certificate.Visitor<List<String>>() {
          @Override
          public List<String> visit(Certificate.Ranks it) {
            return ranks(component, it);
          }

          @Override
          public List<String> visit(Certificate.Weights it) {
            return weights(component, it);
          }

          @Override
          public List<String> visit(Certificate.RuleMeasures it) {
            return measures(component, it.measures());
          }

          @Override
          public List<String> visit(Certificate.Lemmas it) {
            return LemmaExplanation.of(component, it, formulas);
          }
        });
  }

  private List<String> ranks(Component component, Certificate.Ranks it) {
    return it.ranks().values().forAll(rank -> rank == 0)
        ? List.of("No rule nests a value of the recursion deeper, or computes a number from one.")
        : List.of(
                "A rule nests a value deeper only when it moves it to an argument of a higher"
                    + " rank, so terms have a bounded depth. The ranks are:")
            .appendAll(
                component
                    .predicates()
                    .map(
                        p ->
                            "  "
                                + helpers.print(p)
                                + ": "
                                + ArgumentPosition.of(p).flatMap(it.ranks()::get).mkString(", ")));
  }

  private List<String> weights(Component component, Certificate.Weights it) {
    return List.of(
            "No rule derives an atom that measures more than the body atom it is built from, and"
                + " only finitely many atoms measure no more than those it starts with. With size"
                + " counting the arguments in a term at any depth, the measure is:")
        .appendAll(
            component
                .predicates()
                .map(
                    p ->
                        "  "
                            + measure(
                                p,
                                ArgumentPosition.of(p).flatMap(it.weights()::get),
                                BigInteger.ZERO)));
  }

  private List<String> measures(Component component, Map<Integer, RuleMeasure> measures) {
    return List.of(
            "One rule may enlarge an atom, but the rules around it pay that back: from each rule to"
                + " the next that it fires, the measure of the head does not grow. With size"
                + " counting the arguments in a term at any depth, the measures are:")
        .appendAll(
            component
                .relevant()
                .map(
                    rule -> {
                      RuleMeasure it = measures.get(rule.id()).get();
                      return "  line %d, %s"
                          .formatted(
                              rule.span().line(),
                              measure(rule.head().signature(), it.weights(), it.offset()));
                    }));
  }

  private String measure(Signature predicate, List<BigInteger> weights, BigInteger offset) {
    return formulas.weighted(
        predicate,
        Norm.SIZE,
        ArgumentPosition.of(predicate).zip(weights).toLinkedMap(it -> it),
        new BigDecimal(offset));
  }

  private static String cycleTest(CycleTest.Result test, Finding finding) {
    return switch (test.outcome()) {
      case PASSES ->
          "The published cycle test passes on all %d basic cycles%s"
              .formatted(
                  test.cycles(),
                  finding.certificate().isDefined()
                      ? "."
                      : ", but their weights do not agree, and without that it proves nothing.");
      case FAILS ->
          "The published cycle test fails on the cycle through line "
              + test.failing().map(rule -> rule.span().line()).mkString(", ")
              + ".";
      case UNDECIDED -> "The published cycle test was given up after " + test.cycles() + " cycles.";
    };
  }
}

package dev.haltlog.analysis.internal.termination.prover;

import dev.haltlog.analysis.Criterion;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.certificate.Certificate;
import dev.haltlog.analysis.internal.termination.firing.Component;
import dev.haltlog.analysis.internal.termination.lemmas.LemmaSearch;
import dev.haltlog.analysis.internal.termination.published.AgreeingWeights;
import dev.haltlog.analysis.internal.termination.published.ArgumentRestricted;
import dev.haltlog.analysis.internal.termination.published.CycleTest;
import dev.haltlog.analysis.internal.termination.published.RuleBounded;
import dev.haltlog.analysis.internal.termination.standard.TerminationProblem;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Function;

/** Proves one component for any input, by the first technique that succeeds. */
final class ComponentProver {

  /**
   * Small, because unless a criterion is asked for, the published cycle test only adds a remark to
   * the report.
   */
  private static final long STEPS_FOR_CYCLE_TEST = 5_000;

  /** What one criterion may spend, so that steps are left for the techniques after it. */
  private static final long STEPS_PER_CRITERION = 200_000;

  private final Component component;
  private final CertificateCheck check;
  private final Budget budget;
  private Option<CycleTest.Result> cycleTest = Option.none();
  private List<ArgumentPosition> unbounded;
  private boolean gaveUp;

  ComponentProver(Component component, CertificateCheck check, Budget budget) {
    this.component = component;
    this.check = check;
    this.budget = budget;
    this.unbounded = component.positions();
  }

  /** The published criteria in turn, and then the lemmas. */
  Finding byAnyTechnique(TerminationProblem problem) {
    Option<Certificate> certificate =
        attempt(STEPS_PER_CRITERION, share -> ArgumentRestricted.prove(component, share))
            .orElse(
                () -> attempt(STEPS_PER_CRITERION, share -> RuleBounded.prove(component, share)))
            .orElse(
                () ->
                    attempt(STEPS_PER_CRITERION, share -> AgreeingWeights.prove(component, share)))
            .orElse(() -> attempt(Long.MAX_VALUE, share -> lemmas(problem, share)));
    if (certificate.forAll(Certificate.RuleMeasures.class::isInstance)) {
      cycleTest =
          Option.some(
              CycleTest.run(
                  component,
                  budget.share(STEPS_FOR_CYCLE_TEST * (certificate.isDefined() ? 10 : 1))));
    }
    return finding(certificate);
  }

  Finding by(Criterion criterion) {
    unbounded = List.empty();
    return finding(
        attempt(
            Long.MAX_VALUE,
            share ->
                switch (criterion) {
                  case ARGUMENT_RESTRICTED -> ArgumentRestricted.prove(component, share);
                  case RULE_BOUNDED -> RuleBounded.prove(component, share);
                  case CYCLE_BOUNDED -> {
                    cycleTest =
                        Option.some(CycleTest.run(component, share.share(3 * STEPS_PER_CRITERION)));
                    gaveUp = cycleTest.get().outcome() == CycleTest.Outcome.UNDECIDED;
                    yield cycleTest
                        .filter(it -> it.outcome() == CycleTest.Outcome.PASSES)
                        .flatMap(it -> AgreeingWeights.prove(component, share));
                  }
                }));
  }

  private Option<Certificate> lemmas(TerminationProblem problem, Budget share) {
    LemmaSearch.Outcome outcome = new LemmaSearch(problem, component, share).run();
    unbounded = outcome.unbounded();
    gaveUp = outcome.gaveUp();
    return Option.when(outcome.isProof(), outcome::certificate);
  }

  private Option<Certificate> attempt(long steps, Function<Budget, Option<Certificate>> search) {
    try {
      return search.apply(budget.share(steps)).filter(it -> check.accepts(component, it));
    } catch (Budget.Exhausted e) {
      gaveUp = true;
      return Option.none();
    }
  }

  private Finding finding(Option<Certificate> certificate) {
    return new Finding(
        component,
        certificate,
        cycleTest,
        certificate.isDefined() ? List.empty() : unbounded,
        gaveUp,
        check.takeRejections(),
        Option.none(),
        Option.none());
  }
}

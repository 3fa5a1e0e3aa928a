package dev.haltlog.analysis.internal.termination.prover;

import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.certificate.Certificate;
import dev.haltlog.analysis.internal.termination.certificate.Evidence;
import dev.haltlog.analysis.internal.termination.checker.Checker;
import dev.haltlog.analysis.internal.termination.checker.Proof;
import dev.haltlog.analysis.internal.termination.checker.Rejection;
import dev.haltlog.analysis.internal.termination.firing.Component;
import dev.haltlog.analysis.internal.termination.firing.FiringGraph;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import dev.haltlog.analysis.internal.termination.standard.TerminationProblem;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** Hands certificates to the checker, and keeps the reasons for its rejections for the report. */
final class CertificateCheck {
  private final Checker checker;
  private final Option<Evidence> evidence;
  private List<String> rejections = List.empty();

  CertificateCheck(TerminationProblem problem, FiringGraph graph, Option<Evidence> evidence) {
    this.checker =
        new Checker(problem, graph.components().map(it -> it.rules().map(PositiveRule::id)));
    this.evidence = evidence;
  }

  boolean accepts(Component component, Certificate certificate) {
    try {
      checker.accept(component.index(), certificate, evidence);
      return true;
    } catch (Rejection rejection) {
      rejections = rejections.append(rejection.getMessage());
      return false;
    }
  }

  /** As {@link #accepts}, but false if the certificate is too costly to check. */
  boolean acceptsWithinBudget(Component component, Certificate certificate) {
    try {
      return accepts(component, certificate);
    } catch (Budget.Exhausted e) {
      return false;
    }
  }

  /** The reasons for the rejections since this was last called. */
  List<String> takeRejections() {
    List<String> taken = rejections;
    rejections = List.empty();
    return taken;
  }

  Option<Proof> proof() {
    return checker.proof();
  }
}

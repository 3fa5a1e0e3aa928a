package dev.haltlog.analysis.internal.termination.prover;

import dev.haltlog.analysis.Criterion;
import dev.haltlog.analysis.Scope;
import dev.haltlog.analysis.Verdict;
import dev.haltlog.analysis.internal.language.core.HelperPredicates;
import dev.haltlog.analysis.internal.termination.checker.Proof;
import dev.haltlog.analysis.internal.termination.divergence.LoopSearch;
import dev.haltlog.analysis.internal.termination.firing.FiringGraph;
import dev.haltlog.analysis.internal.termination.standard.TerminationProblem;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * The result of a termination check. Immutable: each phase of {@link Prover} returns a new one. It
 * has a proof only if the checker accepted a certificate for every finding.
 *
 * @param criterion the one class that was asked for, if any
 * @param findings one for each recursive component
 */
public record Analysis(
    TerminationProblem problem,
    FiringGraph graph,
    Option<Criterion> criterion,
    List<Finding> findings,
    Option<Proof> proof) {

  public Verdict verdict() {
    if (proof.isDefined()) {
      return Verdict.TERMINATES;
    }
    return findings.exists(it -> it.certificate().isEmpty() && it.endless().isDefined())
        ? Verdict.DIVERGES
        : Verdict.UNKNOWN;
  }

  /** The predicates that a rewrite added, which reports show by their labels. */
  public HelperPredicates helpers() {
    return problem.program().core().helpers();
  }

  public Option<Scope> scope() {
    return proof.map(Proof::scope);
  }

  /** An endless loop: if possible one in an unproved component, and one that this input reaches. */
  public Option<LoopSearch.Found> witness() {
    return findings
        .sortBy(it -> it.certificate().isDefined())
        .flatMap(Finding::endless)
        .sortBy(it -> !it.given())
        .headOption();
  }
}

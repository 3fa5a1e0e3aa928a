package dev.haltlog.analysis.internal.termination.prover;

import dev.haltlog.analysis.Criterion;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.strata.Strata;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.certificate.Certificate;
import dev.haltlog.analysis.internal.termination.certificate.Evidence;
import dev.haltlog.analysis.internal.termination.certificate.Witness;
import dev.haltlog.analysis.internal.termination.checker.Rejection;
import dev.haltlog.analysis.internal.termination.checker.WitnessCheck;
import dev.haltlog.analysis.internal.termination.divergence.LoopSearch;
import dev.haltlog.analysis.internal.termination.firing.Component;
import dev.haltlog.analysis.internal.termination.firing.FiringGraph;
import dev.haltlog.analysis.internal.termination.lemmas.PremiseSearch;
import dev.haltlog.analysis.internal.termination.standard.TerminationProblem;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The three phases of a check: proofs for any input, then proofs for this input, then loops. Each
 * builds on the analysis before it, and a run needs the later ones only if the earlier fall short.
 */
public final class Prover {
  private static final long STEPS_FOR_ANY_INPUT = 1_000_000;
  private static final long STEPS_FOR_THIS_INPUT = 500_000;
  private static final long STEPS_FOR_LOOPS = 400_000;
  private static final long STEPS_PER_COMPONENT = 2_000;
  private static final long STEPS_PER_RULE = 100;

  private static final int MAX_LOOPS = 8;

  private Prover() {}

  /** Uses every technique that needs no data, or only the given criterion. */
  public static Analysis forAnyInput(TerminationProblem problem, Option<Criterion> only) {
    FiringGraph graph = new FiringGraph(problem.standard().rules());
    CertificateCheck check = new CertificateCheck(problem, graph, Option.none());
    Budget budget = new Budget(STEPS_FOR_ANY_INPUT);
    List<Finding> findings =
        graph
            .components()
            .filter(Component::isRecursive)
            .map(
                component -> {
                  ComponentProver prover =
                      new ComponentProver(component, check, grantFor(budget, component));
                  return only.map(prover::by).getOrElse(() -> prover.byAnyTechnique(problem));
                });
    return new Analysis(problem, graph, only, findings, check.proof());
  }

  /** Tries premises about the data on what is left, from the lowest stratum up. */
  public static Analysis forThisInput(Analysis earlier, Evidence evidence) {
    TerminationProblem problem = earlier.problem();
    if (earlier.proof().isDefined() || !problem.hasInput()) {
      return earlier;
    }
    Strata strata = problem.program().strata();
    CertificateCheck check = new CertificateCheck(problem, earlier.graph(), Option.some(evidence));
    Budget budget = new Budget(STEPS_FOR_THIS_INPUT);
    Map<Component, Finding> findings = new LinkedHashMap<>();
    earlier.findings().forEach(it -> findings.put(it.component(), it));
    List<Finding> open =
        earlier
            .findings()
            .filter(
                it ->
                    !it.certificate()
                        .exists(proof -> check.acceptsWithinBudget(it.component(), proof)));
    // A predicate may be evaluated if it is in a lower stratum than the component, and depends on
    // no unproved component.
    Set<Signature> dependsOnUnproved = new HashSet<>();
    for (Finding finding : open.sortBy(it -> strata.level(it.component().predicates().head()))) {
      Component component = finding.component();
      Signature own = component.predicates().head();
      Predicate<Signature> isComplete =
          it -> strata.level(it) < strata.level(own) && !dependsOnUnproved.contains(it);
      PremiseSearch premises =
          new PremiseSearch(problem, component, evidence, isComplete, grantFor(budget, component));
      Option<Certificate> certificate =
          premises.prove().filter(it -> check.acceptsWithinBudget(component, it));
      findings.put(
          component,
          finding.withProofForThisInput(
              certificate,
              premises.cycle().filter(it -> certificate.isEmpty()),
              check.takeRejections()));
      if (certificate.isEmpty() && !dependsOnUnproved.contains(own)) {
        dependsOnUnproved.addAll(strata.dependentsOf(List.of(own)));
      }
    }
    return new Analysis(
        problem, earlier.graph(), Option.none(), List.ofAll(findings.values()), check.proof());
  }

  /**
   * Looks for a loop in the first components that have no proof for any input, the unproved ones
   * first.
   */
  public static Analysis withLoops(Analysis earlier, Evidence evidence) {
    TerminationProblem problem = earlier.problem();
    Budget budget = new Budget(STEPS_FOR_LOOPS);
    Map<Component, Finding> findings = new LinkedHashMap<>();
    earlier.findings().forEach(it -> findings.put(it.component(), it));
    for (Finding finding :
        earlier
            .findings()
            .filter(it -> !it.isProvedForAnyInput())
            .sortBy(it -> it.certificate().isDefined())
            .take(MAX_LOOPS)) {
      Predicate<Witness> isAccepted = witness -> replays(problem, witness);
      Option<LoopSearch.Found> loop =
          LoopSearch.run(
                  problem,
                  finding.component(),
                  evidence::sample,
                  isAccepted,
                  budget.share(STEPS_FOR_LOOPS * 3 / 4))
              // An overflow elsewhere would end the run after all.
              .map(
                  it ->
                      new LoopSearch.Found(
                          it.growingLoop(),
                          it.endless() && evidence.keepsGrowing(it.growingLoop().witness().facts()),
                          it.given()));
      findings.put(finding.component(), finding.withLoop(loop));
    }
    return new Analysis(
        problem,
        earlier.graph(),
        earlier.criterion(),
        List.ofAll(findings.values()),
        earlier.proof());
  }

  private static boolean replays(TerminationProblem problem, Witness witness) {
    try {
      WitnessCheck.check(problem, witness);
      return true;
    } catch (Rejection rejection) {
      return false;
    }
  }

  private static Budget grantFor(Budget budget, Component component) {
    budget.grant(STEPS_PER_COMPONENT + STEPS_PER_RULE * component.rules().size());
    return budget;
  }
}

package dev.haltlog.analysis.internal.termination.checker;

import dev.haltlog.analysis.Scope;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.strata.LogicProgram;
import dev.haltlog.analysis.internal.termination.certificate.Evidence;
import dev.haltlog.analysis.internal.termination.standard.TerminationProblem;
import io.vavr.control.Option;

/** Says that the checker has accepted every component of a program. Nothing else can make one. */
public final class Proof {
  private final TerminationProblem problem;
  private final Option<Evidence> evidence;

  Proof(TerminationProblem problem, Option<Evidence> evidence) {
    this.problem = problem;
    this.evidence = evidence;
  }

  public LogicProgram program() {
    return problem.program();
  }

  public Scope scope() {
    return evidence.isEmpty() ? Scope.ANY_INPUT : Scope.THIS_INPUT;
  }

  /** Whether it holds with data in these predicates, for which {@code data} speaks. */
  public boolean covers(java.util.Set<Signature> loaded, Evidence data) {
    return loaded.stream().allMatch(problem::isInput) && evidence.forAll(data::equals);
  }
}

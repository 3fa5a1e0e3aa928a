package dev.haltlog.analysis.internal.termination.checker;

import dev.haltlog.analysis.Scope;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.strata.LogicProgram;
import dev.haltlog.analysis.internal.termination.certificate.Evidence;
import dev.haltlog.analysis.internal.termination.standard.TerminationProblem;
import io.vavr.control.Option;
import java.util.Set;

/**
 * Says that the checker has accepted every recursive component of a program. Immutable. Only {@link
 * Checker} can make one, so whoever holds a proof may run the program on the inputs that it {@link
 * #covers}.
 */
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

  /**
   * Whether the proof holds for an input that loads these predicates and is described by {@code
   * data}. A proof with premises holds only for the evidence on which they were checked.
   */
  public boolean covers(Set<Signature> loaded, Evidence data) {
    return loaded.stream().allMatch(problem::isInput) && evidence.forAll(data::equals);
  }
}

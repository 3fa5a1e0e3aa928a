package dev.haltlog.analysis.internal.termination.checker;

import dev.haltlog.analysis.Scope;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.strata.LogicProgram;
import dev.haltlog.analysis.internal.termination.certificate.Evidence;
import dev.haltlog.analysis.internal.termination.standard.TerminationProblem;
import io.vavr.control.Option;

/** Says that the checker has accepted every component of a program. Nothing else can make one. */
public final class Proof {
  private final TerminationProblem subject;
  private final Option<Evidence> evidence;

  Proof(TerminationProblem subject, Option<Evidence> evidence) {
    this.subject = subject;
    this.evidence = evidence;
  }

  public LogicProgram program() {
    return subject.program();
  }

  public Scope scope() {
    return evidence.isEmpty() ? Scope.ANY_INPUT : Scope.THIS_INPUT;
  }

  /** Whether it holds with data in these predicates, for which {@code data} speaks. */
  public boolean covers(java.util.Set<Signature> loaded, Evidence data) {
    return loaded.stream().allMatch(subject::isInput) && evidence.forAll(data::equals);
  }
}

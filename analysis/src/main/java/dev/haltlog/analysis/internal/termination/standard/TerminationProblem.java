package dev.haltlog.analysis.internal.termination.standard;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.strata.LogicProgram;
import java.util.Set;

/**
 * What a termination check is about: a program P, its st(P), and the predicates that receive data
 * from outside its text.
 *
 * <p>Immutable. It builds st(P) itself, so the checker can trust that the two belong together.
 */
public final class TerminationProblem {
  private final LogicProgram program;
  private final StandardProgram standard;
  private final Set<Signature> loaded;

  /** Each of the {@code loaded} predicates is an input predicate, even if it has rules. */
  public TerminationProblem(LogicProgram program, Set<Signature> loaded) {
    this(program, new StandardProgram(program), loaded);
  }

  private TerminationProblem(
      LogicProgram program, StandardProgram standard, Set<Signature> loaded) {
    this.program = program;
    this.standard = standard;
    this.loaded = loaded;
  }

  /** The same program, with data in other predicates. */
  public TerminationProblem withLoaded(Set<Signature> others) {
    return new TerminationProblem(program, standard, others);
  }

  /** P. */
  public LogicProgram program() {
    return program;
  }

  /** st(P). */
  public StandardProgram standard() {
    return standard;
  }

  /** The predicates that receive data. */
  public Set<Signature> loaded() {
    return loaded;
  }

  /** Whether a proof for any input must let the predicate hold anything. */
  public boolean isInput(Signature predicate) {
    return loaded.contains(predicate) || !program.isDerived(predicate);
  }

  /** Whether some input fact is given. */
  public boolean hasInput() {
    return !loaded.isEmpty()
        || program.core().facts().exists(fact -> isInput(fact.signature()))
        || standard.rules().exists(rule -> isInput(rule.head().signature()));
  }
}

package dev.haltlog.analysis.internal.termination.prover;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.strata.LogicProgram;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.termination.certificate.Evidence;
import dev.haltlog.analysis.internal.termination.certificate.Premise;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * The evidence of an analysis that has no engine, and so can read no data and make no trial run.
 */
public record StaticEvidence(LogicProgram program) implements Evidence {
  @Override
  public Option<Premise.NumericColumn> column(ArgumentPosition argument) {
    return Option.none();
  }

  @Override
  public Option<List<Term>> cycle(List<Premise.EdgeRelation> edgeRelations) {
    return Option.none();
  }

  @Override
  public List<Atom> sample(Signature predicate, int limit) {
    return List.empty();
  }

  /** Only a fault in arithmetic can end a run that has an endless loop, so there must be none. */
  @Override
  public boolean keepsGrowing(List<Atom> facts) {
    return program.core().clauses().forAll(it -> it.goals().forAll(StaticEvidence::cannotFault));
  }

  private static boolean cannotFault(Goal goal) {
    return goal instanceof Goal.Positive
        || goal instanceof Goal.Negation
        || goal instanceof Goal.Unify
        || (goal instanceof Goal.Compare it
            && !hasArithmetic(it.left())
            && !hasArithmetic(it.right()));
  }

  private static boolean hasArithmetic(Term term) {
    return !term.isValue() && !(term instanceof Variable);
  }
}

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

  /**
   * A run with an endless loop can still end in an error of arithmetic. Without a trial run, the
   * answer is yes only if no goal can raise one.
   */
  @Override
  public boolean keepsGrowing(List<Atom> facts) {
    return program.core().clauses().forAll(it -> it.goals().forAll(StaticEvidence::cannotFault));
  }

  private static boolean cannotFault(Goal goal) {
    return goal.accept(
        new Goal.Visitor<Boolean>() {
          @Override
          public Boolean visit(Goal.Positive it) {
            return true;
          }

          @Override
          public Boolean visit(Goal.Negation it) {
            return true;
          }

          @Override
          public Boolean visit(Goal.Unify it) {
            return true;
          }

          @Override
          public Boolean visit(Goal.Compute it) {
            return false;
          }

          @Override
          public Boolean visit(Goal.Solve it) {
            return false;
          }

          @Override
          public Boolean visit(Goal.Range it) {
            return false;
          }

          @Override
          public Boolean visit(Goal.Compare it) {
            return !hasArithmetic(it.left()) && !hasArithmetic(it.right());
          }

          @Override
          public Boolean visit(Goal.Aggregate it) {
            return false;
          }

          @Override
          public Boolean visit(Goal.Conditional it) {
            return false;
          }
        });
  }

  private static boolean hasArithmetic(Term term) {
    return !term.isValue() && !(term instanceof Variable);
  }
}

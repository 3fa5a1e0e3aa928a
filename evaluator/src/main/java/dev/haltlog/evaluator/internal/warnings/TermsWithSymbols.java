package dev.haltlog.evaluator.internal.warnings;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.syntax.Term;
import io.vavr.collection.List;

/** The terms of a goal in which a symbol can stand, without those of the goals inside it. */
final class TermsWithSymbols implements Goal.Visitor<List<Term>> {
  @Override
  public List<Term> visit(Goal.Positive positive) {
    return positive.atom().arguments();
  }

  @Override
  public List<Term> visit(Goal.Negation negation) {
    return negation.atom().arguments();
  }

  @Override
  public List<Term> visit(Goal.Unify unify) {
    return List.of(unify.left(), unify.right());
  }

  @Override
  public List<Term> visit(Goal.Compute compute) {
    return List.of(compute.expression());
  }

  @Override
  public List<Term> visit(Goal.Solve solve) {
    return List.empty();
  }

  @Override
  public List<Term> visit(Goal.Range range) {
    return List.empty();
  }

  @Override
  public List<Term> visit(Goal.Compare compare) {
    return List.of(compare.left(), compare.right());
  }

  @Override
  public List<Term> visit(Goal.Aggregate aggregate) {
    return aggregate.elements().flatMap(Goal.Element::tuple);
  }

  @Override
  public List<Term> visit(Goal.Conditional conditional) {
    return List.empty();
  }
}

package dev.haltlog.evaluator.internal.engine;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.VariableFlow;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.collection.List;

/** Tells whether a rule's head determines the solution that gave it, so that it never repeats. */
final class DistinctHeads implements Goal.Visitor<Void> {
  /** The variables that the loops bind. Their values make up a solution, as all else follows. */
  private Variables chosen = Variables.NONE;

  /** The ways in which variables determine others. */
  private List<VariableFlow> functions = List.empty();

  private boolean hasOtherLoop;

  private DistinctHeads() {}

  static boolean holdsOf(Atom head, List<Goal> body) {
    DistinctHeads goals = new DistinctHeads();
    body.forEach(goal -> goal.accept(goals));
    return !goals.hasOtherLoop
        && VariableFlow.closure(head.variables(), goals.functions).containsAll(goals.chosen);
  }

  @Override
  public Void visit(Goal.Positive positive) {
    return loop(positive.variables());
  }

  @Override
  public Void visit(Goal.Range range) {
    return loop(range.result().variables());
  }

  @Override
  public Void visit(Goal.Negation negation) {
    return function(negation);
  }

  @Override
  public Void visit(Goal.Unify unify) {
    return function(unify);
  }

  @Override
  public Void visit(Goal.Compute compute) {
    return function(compute);
  }

  @Override
  public Void visit(Goal.Solve solve) {
    return function(solve);
  }

  @Override
  public Void visit(Goal.Compare compare) {
    return function(compare);
  }

  /** An aggregate with optional elements has several values. */
  @Override
  public Void visit(Goal.Aggregate aggregate) {
    hasOtherLoop |= aggregate.elements().exists(Goal.Element::optional);
    return function(aggregate);
  }

  @Override
  public Void visit(Goal.Conditional conditional) {
    return function(conditional);
  }

  private Void loop(Variables variables) {
    chosen = chosen.plus(variables);
    return null;
  }

  private Void function(Goal goal) {
    functions = functions.prependAll(goal.flows());
    return null;
  }
}

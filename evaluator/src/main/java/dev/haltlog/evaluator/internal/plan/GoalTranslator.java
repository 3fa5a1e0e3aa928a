package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.LinearTerm;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.evaluator.internal.plan.Step.Window;
import io.vavr.collection.List;
import java.util.function.Function;

/**
 * Appends the steps of one goal to a pipeline, for the variables that are bound at that point. The
 * {@link Planner} has made sure that enough of them are.
 *
 * <p>Each method returns the goals that the planner has yet to place for it. An aggregate leaves
 * its guards.
 */
final class GoalTranslator implements Goal.Visitor<List<Goal>> {
  private final PipelineBuilder builder;
  private final Function<Goal, Window> windows;
  private final NestedSteps nested;

  GoalTranslator(PipelineBuilder builder, Function<Goal, Window> windows, NestedSteps nested) {
    this.builder = builder;
    this.windows = windows;
    this.nested = nested;
  }

  @Override
  public List<Goal> visit(Goal.Positive positive) {
    builder.scan(positive.atom(), windows.apply(positive));
    return List.empty();
  }

  @Override
  public List<Goal> visit(Goal.Negation negation) {
    if (builder.isBound(negation.atom().variables())) {
      builder.contains(negation.atom(), negation.twice());
    } else {
      PipelineBuilder present = builder.nested();
      present.scan(negation.atom(), Window.ALL);
      Step absent = new Step.Not(present.build(List.empty()), null);
      builder.add(negation.twice() ? NestedSteps.not(absent) : absent);
    }
    return List.empty();
  }

  @Override
  public List<Goal> visit(Goal.Unify unify) {
    Term left = unify.left();
    Term right = unify.right();
    boolean leftIsKnown =
        builder.isBound(left) && (left instanceof Variable || !builder.isBound(right));
    builder.match(
        leftIsKnown ? right : left,
        builder.registerOf(leftIsKnown ? left : right, /* create= */ true));
    return List.empty();
  }

  @Override
  public List<Goal> visit(Goal.Compute compute) {
    Term expression = compute.expression();
    if (!builder.isBound(expression) && compute.inverse().isEmpty()) {
      Variable unknown = expression.occurrences().find(it -> !builder.isBound(it)).get();
      int target = builder.newRegister();
      builder.add(
          new Step.Solve(target, SolvableEquations.form(compute, unknown).get().root(builder)));
      builder.match(unknown, target);
    }
    if (!builder.isBound(expression)) {
      invert(
          compute.result(),
          compute.inverse().get(),
          /* integral= */ false,
          LinearForm.isSignOnly(expression));
    } else if (builder.isBound(compute.result())) {
      builder.add(
          new Step.Compare(
              false,
              builder.expression(compute.result()),
              Comparison.EQUAL,
              builder.expression(expression)));
    } else {
      int target = builder.newRegister();
      builder.add(new Step.Compute(target, builder.expression(expression)));
      builder.match(compute.result(), target);
    }
    return List.empty();
  }

  @Override
  public List<Goal> visit(Goal.Solve solve) {
    invert(solve.result(), solve.linear(), /* integral= */ true, /* signOnly= */ false);
    return List.empty();
  }

  @Override
  public List<Goal> visit(Goal.Range range) {
    boolean isTest = builder.isBound(range.result());
    int register =
        isTest ? builder.registerOf(range.result(), /* create= */ true) : builder.newRegister();
    builder.add(
        new Step.Range(
            register, builder.expression(range.low()), builder.expression(range.high()), isTest));
    if (!isTest) {
      builder.match(range.result(), register);
    }
    return List.empty();
  }

  @Override
  public List<Goal> visit(Goal.Compare compare) {
    builder.add(
        new Step.Compare(
            compare.negated(),
            builder.expression(compare.left()),
            compare.comparison(),
            builder.expression(compare.right())));
    return List.empty();
  }

  @Override
  public List<Goal> visit(Goal.Aggregate aggregate) {
    int value = builder.newRegister();
    builder.add(nested.aggregate(aggregate, value));
    Variable result =
        Variable.computed("aggregate " + value, Compound.symbol(aggregate.function().toString()));
    builder.match(result, value);
    List<Goal> guards =
        aggregate
            .guards()
            .map(
                it ->
                    it.comparison() == Comparison.EQUAL
                        ? new Goal.Unify(result, it.bound())
                        : new Goal.Compare(false, result, it.comparison(), it.bound()));
    if (!aggregate.negated()) {
      return guards;
    }
    builder.add(nested.not(guards));
    return List.empty();
  }

  @Override
  public List<Goal> visit(Goal.Conditional conditional) {
    nested.conditional(conditional).forEach(builder::add);
    return List.empty();
  }

  private void invert(Variable result, LinearTerm linear, boolean integral, boolean signOnly) {
    int target = builder.newRegister();
    int source = builder.registerOf(result, /* create= */ true);
    builder.add(
        new Step.Invert(target, source, linear.factor(), linear.offset(), integral, signOnly));
    builder.match(linear.variable(), target);
  }
}

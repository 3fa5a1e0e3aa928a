package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.LinearTerm;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.evaluator.internal.plan.Step.Window;
import io.vavr.collection.List;
import java.util.function.Function;

/**
 * Appends the steps of one goal to a pipeline, for the variables that are bound at that point. The
 * {@link Planner} has made sure that enough of them are.
 *
 * <p>Each method returns the goals that the planner has yet to place for it. Only an aggregate
 * leaves any: its guards.
 */
final class GoalTranslator implements Goal.Visitor<List<Goal>> {
  private final PipelineBuilder builder;
  private final Function<Goal, Window> windows;
  private final Statistics statistics;

  GoalTranslator(PipelineBuilder builder, Function<Goal, Window> windows, Statistics statistics) {
    this.builder = builder;
    this.windows = windows;
    this.statistics = statistics;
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
      builder.add(negation.twice() ? not(not(present)) : not(present));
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
    if (!builder.isBound(expression)) {
      invert(
          compute.result(), compute.inverse().get(), /* integral= */ false, isSignOnly(expression));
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
    builder.add(
        new Step.Aggregate(
            value,
            aggregate.function(),
            pipelines(aggregate.elements().filter(it -> !it.optional())),
            pipelines(aggregate.elements().filter(Goal.Element::optional))));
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
    builder.add(not(nested(builder, guards)));
    return List.empty();
  }

  /** A conditional literal holds if no solution of its condition fails every consequent. */
  @Override
  public List<Goal> visit(Goal.Conditional conditional) {
    PipelineBuilder counterexample = nested(builder, conditional.condition());
    for (List<Goal> consequent : conditional.consequents()) {
      counterexample.add(not(nested(counterexample, consequent)));
    }
    builder.add(not(counterexample));
    return List.empty();
  }

  private static boolean isSignOnly(Term term) {
    return !(term instanceof Operation it)
        || (it.operator() == Operator.NEGATE && isSignOnly(it.children().head()));
  }

  private void invert(Variable result, LinearTerm linear, boolean integral, boolean signOnly) {
    int target = builder.newRegister();
    int source = builder.registerOf(result, /* create= */ true);
    builder.add(
        new Step.Invert(target, source, linear.factor(), linear.offset(), integral, signOnly));
    builder.match(linear.variable(), target);
  }

  private List<Pipeline> pipelines(List<Goal.Element> elements) {
    return elements.map(it -> nested(builder, it.condition()).build(it.tuple()));
  }

  private PipelineBuilder nested(PipelineBuilder outer, List<Goal> goals) {
    PipelineBuilder inner = outer.nested();
    Planner.placeAll(goals, inner, statistics);
    return inner;
  }

  private static Step not(Step step) {
    return new Step.Not(new Pipeline(List.of(step), List.empty()));
  }

  private static Step not(PipelineBuilder inner) {
    return new Step.Not(inner.build(List.empty()));
  }
}

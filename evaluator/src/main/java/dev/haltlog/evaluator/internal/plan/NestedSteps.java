package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.syntax.AggregateFunction;
import dev.haltlog.analysis.internal.language.syntax.AggregateGuard;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.SpecialValue;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.collection.List;
import java.util.function.Function;

/** Plans the steps that hold pipelines of their own, at the present end of one pipeline. */
final class NestedSteps {
  private final PipelineBuilder builder;
  private final PlanningContext context;
  private final TablePlanner tables;

  /** The context is that of the nested pipelines. */
  NestedSteps(PipelineBuilder builder, PlanningContext context) {
    this.builder = builder;
    this.context = context;
    this.tables = new TablePlanner(builder, context);
  }

  static Step not(Step... steps) {
    return new Step.Not(new Pipeline(List.of(steps), List.empty()), null);
  }

  Step not(List<Goal> goals) {
    return new Step.Not(pipeline(goals, List.empty()), tables.of(goals, List.empty()));
  }

  Step exists(List<Goal> goals) {
    return new Step.Exists(pipeline(goals, List.empty()), tables.of(goals, List.empty()));
  }

  /** Appends a subquery over the goals, and binds those of their variables that are wanted. */
  void addSubquery(List<Goal> goals, Variables wanted) {
    PipelineBuilder inner = builder.nested();
    List<Variable> outputs = wanted.toList().filter(it -> !builder.isBound(it));
    Planner.place(goals, Variables.of(outputs), inner, context.forSubquery());
    // An equation may have made two variables share a register, or one share an outer register.
    Function<Variable, Integer> register = it -> inner.registerOf(it, /* create= */ false);
    List<Term> results =
        List.narrow(outputs.distinctBy(register).filter(it -> inner.writes(register.apply(it))));
    builder.add(new Step.Subquery(inner.build(results), tables.of(goals, results)));
    outputs.forEach(it -> builder.match(it, register.apply(it)));
    Goal.positiveAtoms(goals).forEach(builder::noteScanned);
  }

  /** The step that writes an aggregate's value, without its guards. */
  Step aggregate(Goal.Aggregate aggregate, int target) {
    List<Goal.Element> elements =
        aggregate.elements().size() == 1
            ? aggregate.elements().map(it -> withoutInputs(it, aggregate.function()))
            : aggregate.elements();
    Goal.Element only =
        elements.size() == 1 && !elements.head().optional() ? elements.head() : null;
    return new Step.Aggregate(
        target,
        aggregate.function(),
        pipelines(elements.filter(it -> !it.optional())),
        pipelines(elements.filter(Goal.Element::optional)),
        only == null || canRepeat(only),
        elements.exists(Goal.Element::optional) ? Step.Aggregate.ALL : enough(aggregate),
        tables.of(aggregate.function(), elements));
  }

  /** A conditional literal holds if no solution of its condition fails every consequent. */
  List<Step> conditional(Goal.Conditional conditional) {
    List<Goal> condition = conditional.condition();
    if (context.isWorth(PlanTechnique.RANGE_SCAN, condition)
        && conditional.consequents().size() == 1
        && conditional.consequents().head().singleOption().getOrNull() instanceof Goal.Compare it
        && !it.negated()
        && it.comparison().isOrdering()) {
      if (isLocalVariable(it.left()) && builder.isBound(it.right())) {
        return allWithin(condition, it.left(), it.comparison(), it.right());
      }
      if (isLocalVariable(it.right()) && builder.isBound(it.left())) {
        return allWithin(condition, it.right(), it.comparison().mirror(), it.left());
      }
    }
    List<Goal> consequents = conditional.consequents().flatMap(goals -> goals);
    PipelineBuilder counterexample = builder.nested();
    Planner.place(
        condition, Variables.of(consequents.flatMap(Goal::variables)), counterexample, context);
    NestedSteps inner = new NestedSteps(counterexample, context);
    conditional.consequents().forEach(goals -> counterexample.add(inner.not(goals)));
    return List.of(new Step.Not(counterexample.build(List.empty()), null));
  }

  /**
   * Tests that every solution of the condition has {@code value comparison limit}, by seeking one
   * beyond the limit, which a sorted index finds. {@code #null} on either side, or a limit without
   * a value, fails the comparison too.
   */
  private List<Step> allWithin(
      List<Goal> condition, Term value, Comparison comparison, Term limit) {
    Comparison opposite = ImpliedBounds.opposite(comparison);
    PipelineBuilder holds = builder.nested();
    NestedSteps inner = new NestedSteps(holds, context);
    Variable known = Variable.computed("limit", limit);
    int register = holds.newRegister();
    holds.add(new Step.Compute(register, holds.expression(limit)));
    holds.match(known, register);
    holds.add(
        new Step.Compare(
            false,
            holds.expression(known),
            Comparison.UNEQUAL,
            holds.expression(SpecialValue.NULL)));
    holds.add(inner.not(condition.append(new Goal.Compare(false, value, opposite, known))));
    return List.of(
        not(not(not(condition)), new Step.Not(holds.build(List.empty()), null)),
        not(condition.append(new Goal.Compare(false, value, Comparison.EQUAL, SpecialValue.NULL))));
  }

  private boolean isLocalVariable(Term term) {
    return term instanceof Variable && !builder.isBound(term);
  }

  /**
   * A bound term is the same in all tuples of a single element, and matters only as a weight.
   * Without it, the aggregate depends on fewer inputs.
   */
  private Goal.Element withoutInputs(Goal.Element element, AggregateFunction function) {
    int weights = function == AggregateFunction.COUNT ? 0 : 1;
    List<Term> tuple =
        element
            .tuple()
            .take(weights)
            .appendAll(element.tuple().drop(weights).filter(it -> !builder.isBound(it)));
    return new Goal.Element(tuple, element.condition(), element.optional());
  }

  /** Whether two solutions of an element may give the same tuple. */
  private boolean canRepeat(Goal.Element element) {
    Variables inTuple = Variables.in(element.tuple());
    return !element
        .condition()
        .flatMap(Goal::variables)
        .forAll(it -> inTuple.contains(it) || builder.isBound(it));
  }

  /** A count from which on the guards cannot tell one count from another. */
  private static int enough(Goal.Aggregate aggregate) {
    if (aggregate.function() != AggregateFunction.COUNT) {
      return Step.Aggregate.ALL;
    }
    double enough = 1;
    for (AggregateGuard guard : aggregate.guards()) {
      if (!(guard.bound() instanceof Numeral number)) {
        return Step.Aggregate.ALL;
      }
      enough = Math.max(enough, Math.floor(number.value().doubleValue()) + 1);
    }
    return (int) Math.min(Step.Aggregate.ALL, enough);
  }

  private List<Pipeline> pipelines(List<Goal.Element> elements) {
    return elements.map(it -> pipeline(it.condition(), it.tuple()));
  }

  private Pipeline pipeline(List<Goal> goals, List<Term> results) {
    return Planner.planNested(goals, results, builder.nested(), context);
  }
}

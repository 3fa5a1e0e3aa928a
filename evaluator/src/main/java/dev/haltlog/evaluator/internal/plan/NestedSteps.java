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
import org.jspecify.annotations.Nullable;

/** Plans the steps that hold pipelines of their own, at the present end of one pipeline. */
final class NestedSteps {
  private final PipelineBuilder builder;
  private final PlanningContext context;

  /** The context is that of the nested pipelines. */
  NestedSteps(PipelineBuilder builder, PlanningContext context) {
    this.builder = builder;
    this.context = context;
  }

  static Step not(Step... steps) {
    return new Step.Not(new Pipeline(List.of(steps), List.empty()), null);
  }

  Step not(List<Goal> goals) {
    return new Step.Not(pipeline(goals, List.empty()), tabulation(goals, List.empty()));
  }

  Step exists(List<Goal> goals) {
    return new Step.Exists(pipeline(goals, List.empty()), tabulation(goals, List.empty()));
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
    builder.add(new Step.Subquery(inner.build(results), tabulation(goals, results)));
    outputs.forEach(it -> builder.match(it, register.apply(it)));
    Goal.positiveAtoms(goals).forEach(builder::noteScanned);
  }

  /** The step that writes an aggregate's value, without its guards. */
  Step aggregate(Goal.Aggregate aggregate, int target) {
    List<Goal.Element> elements = aggregate.elements();
    Goal.Element only =
        elements.size() == 1 && !elements.head().optional() ? elements.head() : null;
    return new Step.Aggregate(
        target,
        aggregate.function(),
        pipelines(elements.filter(it -> !it.optional())),
        pipelines(elements.filter(Goal.Element::optional)),
        only == null || canRepeat(only),
        elements.exists(Goal.Element::optional) ? Step.Aggregate.ALL : enough(aggregate),
        elements.exists(it -> it.optional() || it.tuple().isEmpty())
            ? null
            : tabulation(aggregate));
  }

  /** A conditional literal holds if no solution of its condition fails every consequent. */
  List<Step> conditional(Goal.Conditional conditional) {
    List<Goal> condition = conditional.condition();
    if (isWorth(PlanTechnique.RANGE_SCAN, condition)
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

  private @Nullable Tabulation tabulation(List<Goal> goals, List<Term> results) {
    if (!allowsTable(goals)) {
      return null;
    }
    return Decorrelation.of(goals, results, builder.bound())
        .map(it -> it.plan(results, builder, context))
        .getOrNull();
  }

  /**
   * Several elements share a table if they are searched alike, and their tuples are whole in it.
   */
  private @Nullable Tabulation tabulation(Goal.Aggregate aggregate) {
    List<Goal.Element> elements = aggregate.elements();
    if (elements.isEmpty() || !allowsTable(aggregate.inner())) {
      return null;
    }
    Variables bound = builder.bound();
    List<Decorrelation> splits =
        elements.flatMap(it -> Decorrelation.of(it.condition(), it.tuple(), bound));
    if (splits.size() < elements.size()) {
      boolean isExtreme =
          aggregate.function() == AggregateFunction.MIN
              || aggregate.function() == AggregateFunction.MAX;
      return isExtreme && elements.size() == 1 ? tabulationOfOperand(elements.head()) : null;
    }
    List<Tabulation> tables =
        splits.zipWith(elements, (split, it) -> split.plan(it.tuple(), builder, context));
    Tabulation first = tables.head();
    int width = first.keys().size() + first.ranges().size() + elements.head().tuple().size();
    boolean areAlike =
        elements.forAll(it -> it.tuple().size() == elements.head().tuple().size())
            && tables.forAll(
                it ->
                    it.keys().equals(first.keys())
                        && it.ranges().equals(first.ranges())
                        && it.width() == width);
    return tables.size() == 1 || areAlike
        ? new Tabulation(tables.flatMap(Tabulation::rows), first.keys(), first.ranges(), null)
        : null;
  }

  /** The table of the Z in a minimum or a maximum of some linear term, such as {@code Z-X}. */
  private @Nullable Tabulation tabulationOfOperand(Goal.Element element) {
    Term weight = element.tuple().head();
    List<Goal> users =
        element
            .condition()
            .filter(it -> weight instanceof Variable v && it.variables().contains(v));
    Goal.Compute definition =
        users.find(Goal.Compute.class::isInstance).map(Goal.Compute.class::cast).getOrNull();
    if (definition == null
        || !definition.result().equals(weight)
        || builder.isBound(weight)
        || LinearForm.isSignOnly(definition.expression())) {
      return null;
    }
    List<Variable> operands = definition.expression().variables().minus(builder.bound()).toList();
    if (operands.size() != 1
        || LinearForm.of(definition.expression(), operands.head(), builder::isBound).isEmpty()) {
      return null;
    }
    List<Goal> goals =
        users.size() == 1 ? element.condition().remove(definition) : element.condition();
    Tabulation table = tabulation(goals, List.narrow(operands));
    if (table == null) {
      return null;
    }
    PipelineBuilder inner = builder.nested();
    int operand = inner.newRegister();
    inner.match(operands.head(), operand);
    Expression value = inner.expression(definition.expression());
    // A compound term in the expression would need a step of its own.
    return value.reads().exists(inner::writes)
        ? null
        : new Tabulation(
            table.rows(), table.keys(), table.ranges(), new Tabulation.Weight(operand, value));
  }

  private boolean allowsTable(List<Goal> goals) {
    return context.allowsTables() && isWorth(PlanTechnique.TABULATION, goals);
  }

  private boolean isWorth(PlanTechnique technique, List<Goal> goals) {
    Statistics statistics = context.statistics();
    return statistics.forces(technique)
        || Goal.positiveAtoms(goals).exists(it -> statistics.isLarge(it.signature()));
  }
}

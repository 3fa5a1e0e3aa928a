package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.syntax.AggregateFunction;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;

/** Plans the {@link Tabulation} of a step that is about to be appended, if it can have one. */
final class TablePlanner {
  private final PipelineBuilder builder;
  private final PlanningContext context;

  TablePlanner(PipelineBuilder builder, PlanningContext context) {
    this.builder = builder;
    this.context = context;
  }

  /** The table of a pipeline with these goals and results. */
  @Nullable Tabulation of(List<Goal> goals, List<Term> results) {
    return isWorthATable(goals) ? plan(goals, results, null) : null;
  }

  /**
   * Several elements share a table if they are searched alike, and their tuples are whole in it.
   */
  @Nullable Tabulation of(AggregateFunction function, List<Goal.Element> elements) {
    if (elements.isEmpty()
        || elements.exists(it -> it.optional() || it.tuple().isEmpty())
        || !isWorthATable(elements.flatMap(Goal.Element::condition))) {
      return null;
    }
    Goal.Element element = elements.head();
    Tabulation first = plan(element.condition(), element.tuple(), null);
    if (elements.size() == 1) {
      boolean isExtreme = function == AggregateFunction.MIN || function == AggregateFunction.MAX;
      return first == null && isExtreme ? ofOperand(element) : first;
    }
    if (first == null) {
      return null;
    }
    List<Pipeline> rows = List.empty();
    for (Goal.Element each : elements) {
      Tabulation table = rows.isEmpty() ? first : plan(each.condition(), each.tuple(), null);
      if (table == null
          || !table.isSearchedLike(first)
          || each.tuple().size() != element.tuple().size()
          || table.width() != table.keys().size() + table.ranges().size() + each.tuple().size()) {
        return null;
      }
      rows = rows.appendAll(table.rows());
    }
    return new Tabulation(rows, first.prelude(), first.keys(), first.ranges(), null);
  }

  /**
   * The table of the Z in a minimum or a maximum of a term such as {@code Z-X} or {@code |Z-X|}.
   */
  private @Nullable Tabulation ofOperand(Goal.Element element) {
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
    Term expression = definition.expression();
    boolean isDistance = expression instanceof Operation it && it.operator() == Operator.ABSOLUTE;
    List<Variable> operands = expression.variables().minus(builder.bound()).toList();
    Term linear = isDistance ? expression.children().head() : expression;
    if (operands.size() != 1
        || LinearForm.of(linear, operands.head(), builder::isBound).isEmpty()) {
      return null;
    }
    PipelineBuilder inner = builder.nested();
    int operand = inner.newRegister();
    inner.match(operands.head(), operand);
    Expression value = inner.expression(linear);
    Tabulation table =
        plan(
            users.size() == 1 ? element.condition().remove(definition) : element.condition(),
            List.narrow(operands),
            isDistance ? operands.head() : null);
    // A compound term in the expression would need a step of its own.
    return table == null || value.reads().exists(inner::writes)
        ? null
        : new Tabulation(
            table.rows(),
            table.prelude(),
            table.keys(),
            table.ranges(),
            new Tabulation.Weight(operand, value, isDistance));
  }

  /** Plans a table, which is sorted by the given variable if there is one. */
  private @Nullable Tabulation plan(
      List<Goal> goals, List<Term> results, @Nullable Variable sortedBy) {
    PipelineBuilder prelude = builder.nested();
    List<Goal> rest = List.empty();
    for (Goal goal : goals) {
      if (goal instanceof Goal.Compute it
          && !prelude.isBound(it.result())
          && prelude.isBound(it.expression())) {
        prelude.match(it.result(), compute(it.expression(), prelude));
      } else if (goal instanceof Goal.Range it && isWindow(it, goals, prelude)) {
        rest = rest.appendAll(asBounds(it, prelude));
      } else {
        rest = rest.append(goal);
      }
    }
    return Decorrelation.of(rest, results, prelude.bound(), sortedBy)
        .map(it -> it.plan(results, prelude, context))
        .getOrNull();
  }

  /** Whether the interval moves with the inputs, and only selects among the rows of an atom. */
  private static boolean isWindow(Goal.Range range, List<Goal> goals, PipelineBuilder prelude) {
    return !prelude.isBound(range.result())
        && prelude.isBound(range.low())
        && prelude.isBound(range.high())
        && !(range.low().isValue() && range.high().isValue())
        && Goal.positiveAtoms(goals).exists(it -> it.arguments().contains(range.result()));
  }

  /**
   * The interval as two bounds and a test for integers. Unless its ends are integers in order, the
   * prelude fails, and so leaves the run to the pipeline.
   */
  private static List<Goal> asBounds(Goal.Range range, PipelineBuilder prelude) {
    int first = compute(range.low(), prelude);
    int last = compute(range.high(), prelude);
    Variable low = Variable.computed("end " + first, range.low());
    Variable high = Variable.computed("end " + last, range.high());
    prelude.match(low, first);
    prelude.match(high, last);
    prelude.add(
        new Step.Range(first, prelude.expression(low), prelude.expression(high), /* test= */ true));
    return ImpliedBounds.comparisons(new Goal.Range(range.result(), low, high))
        .append(
            new Goal.Range(range.result(), Numeral.of(Long.MIN_VALUE), Numeral.of(Long.MAX_VALUE)));
  }

  private static int compute(Term expression, PipelineBuilder prelude) {
    int target = prelude.newRegister();
    prelude.add(new Step.Compute(target, prelude.expression(expression)));
    return target;
  }

  private boolean isWorthATable(List<Goal> goals) {
    return context.allowsTables() && context.isWorth(PlanTechnique.TABULATION, goals);
  }
}

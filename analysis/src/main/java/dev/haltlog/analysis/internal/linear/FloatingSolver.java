package dev.haltlog.analysis.internal.linear;

import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.HashMap;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** The one place that calls ojAlgo. Its answers are approximate, and are only ever guesses. */
final class FloatingSolver {
  private static final int STEPS_PER_CALL = 300;
  private static final int CELLS_PER_STEP = 40;

  private FloatingSolver() {}

  static Option<java.util.Map<Object, Double>> solve(
      List<Linear<Object>> constraints,
      Linear<Object> cost,
      java.util.Set<Object> free,
      java.util.Set<Object> positive,
      Budget budget) {
    List<Object> unknowns = constraints.flatMap(Linear::unknowns).distinct();
    budget.spend(STEPS_PER_CALL + (long) constraints.size() * unknowns.size() / CELLS_PER_STEP);
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    model.options.iterations_abort = 20 * (constraints.size() + unknowns.size());
    java.util.Map<Object, Variable> columns = new HashMap<>();
    for (Object unknown : unknowns) {
      Variable column = model.addVariable().weight(cost.coefficient(unknown));
      if (!free.contains(unknown)) {
        column.lower(positive.contains(unknown) ? 1 : 0);
      }
      columns.put(unknown, column);
    }
    for (Linear<Object> constraint : constraints) {
      Expression row = model.addExpression().lower(constraint.constant().negate());
      constraint.unknowns().forEach(it -> row.set(columns.get(it), constraint.coefficient(it)));
    }
    Optimisation.Result result = model.minimise();
    if (!result.getState().isFeasible()) {
      return Option.none();
    }
    java.util.Map<Object, Double> point = new java.util.LinkedHashMap<>();
    unknowns.forEach(unknown -> point.put(unknown, result.doubleValue(point.size())));
    return Option.when(point.values().stream().allMatch(Double::isFinite), point);
  }
}

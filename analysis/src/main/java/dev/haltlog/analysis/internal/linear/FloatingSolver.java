package dev.haltlog.analysis.internal.linear;

import dev.haltlog.analysis.internal.budget.Budget;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.Objects;
import java.util.function.Predicate;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** The one place that calls ojAlgo. Its answers are approximate, and are only ever guesses. */
final class FloatingSolver {
  private static final int STEPS_PER_CALL = 100;

  /** The simplex method makes about a pivot a row or column, and a pivot touches every cell. */
  private static final int CELLS_PER_STEP = 3000;

  private FloatingSolver() {}

  static Option<java.util.Map<Object, Double>> solve(
      List<Linear<Object>> constraints,
      Linear<Object> cost,
      Predicate<Object> isSigned,
      Budget budget) {
    List<Object> unknowns = constraints.flatMap(Linear::unknowns).distinct();
    long rows = constraints.count(it -> it.unknowns().size() > 1);
    long width = (long) unknowns.size() + unknowns.count(isSigned);
    budget.spend(
        STEPS_PER_CALL
            + 4L * constraints.size()
            + rows * (rows + width) * Math.min(rows, width) / CELLS_PER_STEP);
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    model.options.iterations_abort = (int) (100 + 4 * (rows + width));
    // A signed unknown is the difference of two columns.
    java.util.Map<Object, List<Variable>> columns = new HashMap<>();
    for (Object unknown : unknowns) {
      columns.put(
          unknown,
          List.fill(
              isSigned.test(unknown) ? 2 : 1,
              () -> model.addVariable().lower(0).weight(cost.coefficient(unknown))));
    }
    for (Linear<Object> constraint : constraints) {
      Expression row = model.addExpression().lower(constraint.constant().negate());
      for (Object unknown : constraint.unknowns()) {
        List<Variable> own = Objects.requireNonNull(columns.get(unknown));
        row.set(own.head(), constraint.coefficient(unknown));
        own.tail().forEach(negative -> row.set(negative, constraint.coefficient(unknown).negate()));
      }
    }
    Optimisation.Result result = model.minimise();
    if (!result.getState().isFeasible()) {
      return Option.none();
    }
    java.util.Map<Object, Double> point = new HashMap<>();
    columns.forEach(
        (unknown, own) ->
            point.put(
                unknown,
                own.map(it -> result.doubleValue(model.indexOf(it))).reduceLeft((a, b) -> a - b)));
    return Option.when(point.values().stream().allMatch(Double::isFinite), point);
  }
}

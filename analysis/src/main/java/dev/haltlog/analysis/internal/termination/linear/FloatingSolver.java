package dev.haltlog.analysis.internal.termination.linear;

import dev.haltlog.analysis.internal.language.deadline.Deadline;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** The one place that calls ojAlgo. Its answers are approximate, and are only ever guesses. */
final class FloatingSolver {
  private static final int STEPS_PER_CALL = 100;

  /** The simplex method makes about a pivot a row or column, and a pivot touches every cell. */
  private static final int CELLS_PER_STEP = 3000;

  /** Numbers up to this many powers of ten away from 1 are far from overflow, even in products. */
  private static final int MAX_EXPONENT = 30;

  /** With numbers further from 1 than this, the solver's tolerances may hide a solution. */
  private static final int MAX_TRUSTED_EXPONENT = 6;

  /** What the solver found: a point, that there is none, or neither, where it failed. */
  record Guess(Option<Map<Object, Double>> point, boolean isInfeasible) {
    private static final Guess FAILED = new Guess(Option.none(), false);
  }

  private FloatingSolver() {}

  static Guess solve(
      List<Linear<Object>> constraints,
      Linear<Object> cost,
      Predicate<Object> isSigned,
      Budget budget) {
    int exponent =
        constraints
            .prepend(cost)
            .flatMap(form -> form.unknowns().map(form::coefficient).prepend(form.constant()))
            .map(FloatingSolver::exponent)
            .fold(0, Math::max);
    if (exponent > MAX_EXPONENT) {
      return Guess.FAILED;
    }
    List<Object> unknowns = constraints.flatMap(Linear::unknowns).distinct();
    long rows = constraints.count(it -> it.unknowns().size() > 1);
    long width = (long) unknowns.size() + unknowns.count(isSigned);
    budget.spend(
        STEPS_PER_CALL
            + 4L * constraints.size()
            + rows * (rows + width) * Math.min(rows, width) / CELLS_PER_STEP);
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    model.options.iterations_abort = (int) (100 + 4 * (rows + width));
    model.options.time_abort =
        Math.min(model.options.time_abort, 1 + Deadline.nanosLeft() / 1_000_000);
    // A signed unknown is the difference of two columns.
    Map<Object, List<Variable>> columns = new HashMap<>();
    for (Object unknown : unknowns) {
      columns.put(
          unknown,
          List.fill(
              isSigned.test(unknown) ? 2 : 1,
              () -> model.addVariable().lower(0).weight(rounded(cost.coefficient(unknown)))));
    }
    for (Linear<Object> constraint : constraints) {
      Expression row = model.addExpression().lower(rounded(constraint.constant()).negate());
      for (Object unknown : constraint.unknowns()) {
        List<Variable> own = Objects.requireNonNull(columns.get(unknown));
        BigDecimal coefficient = rounded(constraint.coefficient(unknown));
        row.set(own.head(), coefficient);
        own.tail().forEach(negative -> row.set(negative, coefficient.negate()));
      }
    }
    Optimisation.Result result = minimise(model);
    // The solver returns from an interrupt or a time limit as if it had found nothing.
    Deadline.check();
    if (result == null || !result.getState().isFeasible()) {
      return new Guess(
          Option.none(),
          result != null
              && result.getState() == Optimisation.State.INFEASIBLE
              && exponent <= MAX_TRUSTED_EXPONENT);
    }
    Map<Object, Double> point = new HashMap<>();
    columns.forEach(
        (unknown, own) ->
            point.put(
                unknown,
                own.map(it -> result.doubleValue(model.indexOf(it))).reduceLeft((a, b) -> a - b)));
    return new Guess(Option.when(point.values().stream().allMatch(Double::isFinite), point), false);
  }

  /** Null if the solver throws. */
  private static Optimisation.@Nullable Result minimise(ExpressionsBasedModel model) {
    try {
      return model.minimise();
    } catch (RuntimeException e) {
      // Where the solver waits for threads of its own, an interrupt clears the flag.
      if (e.getCause() instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
      return null;
    }
  }

  /** How many powers of ten the number is away from 1. */
  private static int exponent(BigDecimal number) {
    return number.signum() == 0 ? 0 : Math.abs(number.precision() - number.scale());
  }

  /** The solver presolves in decimals, where thousands of digits are slow and then unused. */
  private static BigDecimal rounded(BigDecimal number) {
    return number.round(MathContext.DECIMAL128);
  }
}

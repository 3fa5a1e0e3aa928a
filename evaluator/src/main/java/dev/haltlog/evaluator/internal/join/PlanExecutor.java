package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.internal.language.syntax.ArithmeticFault;
import dev.haltlog.evaluator.internal.plan.Plan;

/** Runs a plan on one thread, interpreted or compiled. */
interface PlanExecutor {
  /**
   * Runs the plan on a slice of the rows of its {@link Plan#drivingScan}, or whole if it has none.
   *
   * @return whether the sink stopped it
   * @throws ArithmeticFault for a fault that ends the run, such as an overflow
   */
  boolean run(int from, int to);
}

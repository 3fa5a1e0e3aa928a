package dev.haltlog.evaluator.internal.join;

import dev.haltlog.evaluator.internal.plan.Plan;

/** Runs a plan on one thread, interpreted or compiled. */
interface PlanExecutor {
  /**
   * Runs it on a slice of the rows of its {@link Plan#driver}, or whole if it has none.
   *
   * @return whether the sink stopped it
   * @throws ArithmeticFault for one that is worse than undefined
   */
  boolean run(int from, int to);
}

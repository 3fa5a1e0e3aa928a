package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.core.Goal;
import io.vavr.collection.List;
import java.util.function.DoubleSupplier;

/**
 * Where in a plan a pipeline stands.
 *
 * @param entries how often the pipeline is expected to run. Asking may sample the data.
 * @param runsOnce whether the pipeline bears the whole cost of any index that it needs
 * @param runsInRounds whether the whole plan runs again and again, while its relations may grow
 * @param allowsSubqueries false inside a subquery, and {@code allowsTables} inside a table, so that
 *     no goal is planned exponentially often
 */
record PlanningContext(
    Statistics statistics,
    DoubleSupplier entries,
    boolean runsOnce,
    boolean runsInRounds,
    boolean allowsSubqueries,
    boolean allowsTables) {
  /** The guess for how often a delta rule or a prepared body meets a row to start from. */
  private static final double MANY_ENTRIES = 1e6;

  /** That of a rule's whole body. */
  static PlanningContext outermost(Statistics statistics, boolean runsOnce) {
    return new PlanningContext(
        statistics, () -> runsOnce ? 1 : MANY_ENTRIES, runsOnce, !runsOnce, true, true);
  }

  PlanningContext nested(DoubleSupplier nestedEntries) {
    return new PlanningContext(
        statistics, nestedEntries, false, runsInRounds, allowsSubqueries, allowsTables);
  }

  /** Whether the goals read enough rows for the technique to be worth planning. */
  boolean isWorth(PlanTechnique technique, List<Goal> goals) {
    return statistics.forces(technique)
        || Goal.positiveAtoms(goals).exists(it -> statistics.isLarge(it.signature()));
  }

  PlanningContext forSubquery() {
    return new PlanningContext(statistics, entries, false, runsInRounds, false, allowsTables);
  }

  PlanningContext forTable() {
    return new PlanningContext(statistics, () -> 1, true, runsInRounds, false, false);
  }
}

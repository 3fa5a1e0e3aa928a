package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import java.util.List;

/** What the planner may know of the data, at the moment of planning. */
public interface Statistics {
  /** The number of rows that a scan of the predicate would read. */
  double size(Signature predicate);

  /** Called between the goals of a long body, so that the run's limits can end its planning. */
  default void checkLimits() {}

  /**
   * The rows that would have to be added to an index on these columns, divided among the runs that
   * are expected to use it.
   */
  default double rowsToIndex(Signature predicate, List<Integer> columns) {
    return size(predicate);
  }

  /**
   * Roughly how many rows have, at {@code argument}, the value that a random row has at {@code
   * valueFrom}.
   */
  double matches(ArgumentPosition argument, ArgumentPosition valueFrom);

  /** Roughly how many rows agree with a random row in these columns. */
  double fanout(Signature predicate, List<Integer> columns);
}

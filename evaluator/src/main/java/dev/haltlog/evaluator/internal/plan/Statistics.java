package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import java.util.List;

/** What the planner may know of the data, at the moment of planning. */
public interface Statistics {
  double size(Signature predicate);

  /** Called between the goals of a long body, so that the run's limits can end its planning. */
  default void checkLimits() {}

  /** This plan's share of the rows that an index on these columns still lacks. */
  default double rowsToIndex(Signature predicate, List<Integer> columns) {
    return size(predicate);
  }

  /** Roughly how many rows have, in one argument, the value that a typical row has in another. */
  double matches(ArgumentPosition argument, ArgumentPosition valueFrom);

  /** Roughly how many rows agree with a typical row in these columns. */
  double fanout(Signature predicate, List<Integer> columns);
}

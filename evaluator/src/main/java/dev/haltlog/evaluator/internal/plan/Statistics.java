package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.Signature;

/** What the planner may know of the data, at the moment of planning. */
public interface Statistics {
  double size(Signature predicate);

  /** Roughly how many different values a column has; at least 1. */
  double distinct(Signature predicate, int column);
}

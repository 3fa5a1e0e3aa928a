package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitPoller;

/**
 * A structure by which joins reach a relation's rows, such as an index.
 *
 * <p>It starts empty and lags behind its relation, so that one that nothing reads costs nothing. It
 * changes only in {@link #update}, which comes before each join that reads it and never during one.
 * So reading needs no lock. Different access paths may be updated on different threads at once.
 */
public interface AccessPath {
  /** Roughly how many rows {@link #update} would have to take in. */
  int backlog();

  /** Catches up with the relation. It must be quick if there is nothing to do. */
  void update(LimitPoller poller);
}

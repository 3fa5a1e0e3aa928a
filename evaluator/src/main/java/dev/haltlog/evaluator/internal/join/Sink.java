package dev.haltlog.evaluator.internal.join;

/** Receives a query's results, in an array that is reused. */
@FunctionalInterface
public interface Sink {
  /** Returns true to stop the query. */
  boolean accept(int[] results);
}

package dev.haltlog.evaluator.internal.join;

/** Receives each solution of a pipeline, in an array that is reused. */
@FunctionalInterface
public interface Sink {
  /** Returns true if no more solutions are wanted. */
  boolean accept(int[] results);
}

package dev.haltlog.evaluator.internal.join;

/** The rest of a pipeline from some step on, which runs on the registers as they are now. */
@FunctionalInterface
interface Continuation {
  /**
   * Returns true to stop the whole pipeline, as one that only asks whether a solution exists does.
   */
  boolean run();
}

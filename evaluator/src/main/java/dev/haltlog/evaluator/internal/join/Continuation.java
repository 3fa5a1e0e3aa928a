package dev.haltlog.evaluator.internal.join;

/** The rest of a query, from some step on, over the registers as they are now. */
@FunctionalInterface
interface Continuation {
  /** Returns true to stop the whole query, as one that only asks for existence does. */
  boolean run();
}

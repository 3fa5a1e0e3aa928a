package dev.haltlog.evaluator.internal.join;

/**
 * The loop of one step, for one thread. Interpreted and compiled code share it: it reads its inputs
 * from the interpreter's registers, and leaves each of its results there.
 */
interface StepCursor {
  /** Starts the loop for the present inputs. */
  void open();

  /** Writes the next result, or returns false if there is none. */
  boolean next();
}

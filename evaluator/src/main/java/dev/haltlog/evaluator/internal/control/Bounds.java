package dev.haltlog.evaluator.internal.control;

/**
 * The limits of one run. {@link #NONE} in a field means that it has no limit.
 *
 * @param maxSteps a limit on work that, unlike one on time, is the same on every machine
 */
public record Bounds(long maxAtoms, long timeoutNanos, long maxSteps) {
  public static final long NONE = Long.MAX_VALUE;

  public Bounds(long maxAtoms, long timeoutNanos) {
    this(maxAtoms, timeoutNanos, NONE);
  }
}

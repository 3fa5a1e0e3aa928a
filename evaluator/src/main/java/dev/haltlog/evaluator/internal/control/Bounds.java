package dev.haltlog.evaluator.internal.control;

/**
 * The limits of one run. {@link #NONE} in a field means that it has no limit.
 *
 * @param maxSteps a limit on work that, unlike one on time, is the same on every machine
 * @param spentNanos the part of the time limit that the proof has used
 */
public record Bounds(long maxAtoms, long timeoutNanos, long maxSteps, long spentNanos) {
  public static final long NONE = Long.MAX_VALUE;

  public Bounds(long maxAtoms, long timeoutNanos) {
    this(maxAtoms, timeoutNanos, NONE);
  }

  public Bounds(long maxAtoms, long timeoutNanos, long maxSteps) {
    this(maxAtoms, timeoutNanos, maxSteps, 0);
  }

  /** These bounds, with the time since {@code start}, a value of {@link System#nanoTime}, spent. */
  public Bounds startedAt(long start) {
    return new Bounds(maxAtoms, timeoutNanos, maxSteps, System.nanoTime() - start);
  }
}

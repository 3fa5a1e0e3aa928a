package dev.haltlog.evaluator.internal.control;

/** The limits of one run. {@link #NONE} in a field means that it has no limit. */
public record Bounds(long maxAtoms, long timeoutNanos) {
  public static final long NONE = Long.MAX_VALUE;
}

package dev.haltlog.analysis.internal.language.deadline;

import java.util.function.Supplier;

/**
 * Ends the analysis on the current thread when the thread is interrupted, or its time limit has
 * passed. Unlike the end of the prover's budget of steps, that gives no verdict: {@link Stopped}
 * passes through the whole analysis, so nothing that was cut short can be kept.
 *
 * <p>The limit belongs to the thread, as the interrupt flag does, because the results that are
 * being computed are shared between callers with different limits.
 */
public final class Deadline {
  /** The time limit that never passes. */
  public static final long NONE = Long.MAX_VALUE;

  private static final ThreadLocal<Deadline> CURRENT = new ThreadLocal<>();

  /** The analysis was cut short. Nothing in it may catch this. */
  public static final class Stopped extends RuntimeException {
    private final boolean isInterrupt;

    private Stopped(boolean isInterrupt) {
      super(null, null, false, false);
      this.isInterrupt = isInterrupt;
    }

    /** Whether the cause is an interrupt, whose flag is still set, rather than the time limit. */
    public boolean isInterrupt() {
      return isInterrupt;
    }
  }

  private final long start = System.nanoTime();
  private final long nanos;

  private Deadline(long nanos) {
    this.nanos = nanos;
  }

  /** Does the work with a time limit, or with the one in force if that passes sooner. */
  public static <T> T within(long nanos, Supplier<T> work) {
    if (nanos >= nanosLeft()) {
      return work.get();
    }
    Deadline outer = CURRENT.get();
    CURRENT.set(new Deadline(nanos));
    try {
      return work.get();
    } finally {
      if (outer == null) {
        CURRENT.remove();
      } else {
        CURRENT.set(outer);
      }
    }
  }

  /** The time until the limit: {@link #NONE} if there is none, and 0 once it has passed. */
  public static long nanosLeft() {
    Deadline deadline = CURRENT.get();
    return deadline == null
        ? NONE
        : Math.max(0, deadline.nanos - (System.nanoTime() - deadline.start));
  }

  /**
   * Returns if the analysis may go on.
   *
   * @throws Stopped if it may not
   */
  public static void check() {
    boolean isInterrupt = Thread.currentThread().isInterrupted();
    if (isInterrupt || nanosLeft() == 0) {
      throw new Stopped(isInterrupt);
    }
  }
}

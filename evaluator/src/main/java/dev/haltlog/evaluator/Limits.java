package dev.haltlog.evaluator;

import dev.haltlog.evaluator.internal.control.Bounds;
import java.time.Duration;

/**
 * The limits of a run. Immutable. One that is not set is absent for a proved program; for an
 * unproven one it is 10 million atoms, or 60 seconds.
 */
public final class Limits {
  private static final Limits DEFAULTS = new Limits(Bounds.NONE, Bounds.NONE, 0, 0);
  static final long USUAL_MODELS = 10_000;
  private static final long UNPROVEN_ATOMS = 10_000_000;
  private static final Duration UNPROVEN_TIME = Duration.ofSeconds(60);
  private static final int MOST_THREADS = 1024;
  private static final Duration LONGEST = Duration.ofNanos(Bounds.NONE - 1);

  private final long maxAtoms;
  private final long timeoutNanos;

  /** 0 for as many as there are processors. */
  private final int threads;

  /** 0 if it is not set. */
  private final long maxModels;

  private Limits(long maxAtoms, long timeoutNanos, int threads, long maxModels) {
    this.maxModels = maxModels;
    this.threads = threads;
    this.maxAtoms = maxAtoms;
    this.timeoutNanos = timeoutNanos;
  }

  /** No limit is set. */
  public static Limits defaults() {
    return DEFAULTS;
  }

  /** Stops a run whose model, facts included, would have more atoms than this. */
  public Limits withMaxAtoms(long atoms) {
    if (atoms < 1) {
      throw new IllegalArgumentException("the limit on atoms must be at least 1");
    }
    return new Limits(Math.min(atoms, Bounds.NONE - 1), timeoutNanos, threads, maxModels);
  }

  /** Stops a run whose proof and evaluation together take longer than this. */
  public Limits withTimeout(Duration time) {
    if (time.isNegative() || time.isZero()) {
      throw new IllegalArgumentException("the time limit must be above 0");
    }
    return new Limits(
        maxAtoms, (time.compareTo(LONGEST) > 0 ? LONGEST : time).toNanos(), threads, maxModels);
  }

  /**
   * Uses this many threads, the caller's included, rather than one for each processor. The model is
   * the same.
   */
  public Limits withThreads(int count) {
    if (count < 1 || count > MOST_THREADS) {
      throw new IllegalArgumentException("the number of threads must be from 1 to " + MOST_THREADS);
    }
    return new Limits(maxAtoms, timeoutNanos, count, maxModels);
  }

  /**
   * Takes only the first {@code count} stable models, or all for 0. See {@link
   * StableModels#numbered}.
   */
  public Limits withMaxModels(long count) {
    if (count < 0) {
      throw new IllegalArgumentException("the number of models must be 0, for all, or more");
    }
    return new Limits(maxAtoms, timeoutNanos, threads, count == 0 ? Long.MAX_VALUE : count);
  }

  java.util.OptionalLong maxModels() {
    return maxModels == 0 ? java.util.OptionalLong.empty() : java.util.OptionalLong.of(maxModels);
  }

  int threads() {
    return threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
  }

  Bounds bounds(boolean unproven) {
    return unproven ? forUnproven() : forProved();
  }

  Bounds forProved() {
    return new Bounds(maxAtoms, timeoutNanos);
  }

  Bounds forUnproven() {
    return new Bounds(
        maxAtoms == Bounds.NONE ? UNPROVEN_ATOMS : maxAtoms,
        timeoutNanos == Bounds.NONE ? UNPROVEN_TIME.toNanos() : timeoutNanos);
  }
}

package dev.haltlog.evaluator;

import dev.haltlog.evaluator.internal.control.RunSettings;
import java.time.Duration;

/**
 * The limits of a run. Immutable. One that is not set is absent for a proved program; for an
 * unproven one it is 10 million atoms, or 60 seconds.
 */
public final class Limits {
  private static final Limits DEFAULTS = new Limits(RunSettings.DEFAULT);
  private static final int MAX_THREADS = 1024;

  /** The highest limit that still counts as set. */
  private static final long HIGHEST = RunSettings.NONE - 1;

  private final RunSettings settings;

  private Limits(RunSettings settings) {
    this.settings = settings;
  }

  /** {@return the limits in which none is set} */
  public static Limits defaults() {
    return DEFAULTS;
  }

  /**
   * {@return these limits, with one on the size of the model}
   *
   * @param atoms the most that the model may have, facts included
   */
  public Limits withMaxAtoms(long atoms) {
    if (atoms < 1) {
      throw new IllegalArgumentException("the limit on atoms must be at least 1");
    }
    return new Limits(settings.withMaxAtoms(Math.min(atoms, HIGHEST)));
  }

  /**
   * {@return these limits, with one on time}
   *
   * @param time the most that the proof and the evaluation may take together
   */
  public Limits withTimeout(Duration time) {
    if (time.isNegative() || time.isZero()) {
      throw new IllegalArgumentException("the time limit must be above 0");
    }
    boolean fits = time.compareTo(Duration.ofNanos(HIGHEST)) <= 0;
    return new Limits(settings.withTimeoutNanos(fits ? time.toNanos() : HIGHEST));
  }

  /**
   * {@return these limits, with a number of threads in place of one for each processor} The model
   * is the same.
   *
   * @param count the threads, the caller's included
   */
  public Limits withThreads(int count) {
    if (count < 1 || count > MAX_THREADS) {
      throw new IllegalArgumentException("the number of threads must be from 1 to " + MAX_THREADS);
    }
    return new Limits(settings.withThreads(count));
  }

  /**
   * {@return these limits, taking only the first stable models} See {@link StableModels#numbered}.
   *
   * @param count how many, or 0 for all
   */
  public Limits withMaxModels(long count) {
    if (count < 0) {
      throw new IllegalArgumentException("the number of models must be 0, for all, or more");
    }
    return new Limits(settings.withMaxModels(count == 0 ? Long.MAX_VALUE : count));
  }

  RunSettings settings() {
    return settings;
  }
}

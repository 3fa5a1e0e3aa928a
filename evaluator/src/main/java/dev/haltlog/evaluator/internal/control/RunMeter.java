package dev.haltlog.evaluator.internal.control;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The totals of one run, which it holds against the run's limits. Its clock starts when it is made.
 * Each of the run's threads reports through a {@link LimitPoller}. The totals are atomic and only
 * grow, so once one thread has passed a limit, every other stops at its next report.
 */
public final class RunMeter {
  private final RunSettings settings;
  private final Runnable onPoll;

  /** The thread whose interruption stops the run. If null, it is whichever thread reports. */
  private final @Nullable Thread owner;

  private final long start;
  private final AtomicLong atoms = new AtomicLong();

  /** The work of all pollers, which {@link RunSettings#maxSteps} limits. */
  private final AtomicLong steps = new AtomicLong();

  private volatile boolean abandoned;

  /** For a run that the calling thread owns. {@code onPoll} runs whenever that thread reports. */
  public RunMeter(RunSettings settings, Runnable onPoll) {
    this(settings, onPoll, Thread.currentThread(), System.nanoTime());
  }

  /**
   * For work that may move from one thread to another, but is on one at a time.
   *
   * @param start when the work began, as a value of {@link System#nanoTime}
   */
  public static RunMeter onCallingThread(RunSettings settings, long start) {
    return new RunMeter(settings, () -> {}, null, start);
  }

  private RunMeter(RunSettings settings, Runnable onPoll, @Nullable Thread owner, long start) {
    this.owner = owner;
    this.start = start - settings.spentNanos();
    this.settings = settings;
    this.onPoll = onPoll;
  }

  public long atoms() {
    return atoms.get();
  }

  /** Makes the other threads stop, because one has failed. */
  void abandon() {
    abandoned = true;
  }

  /** Adds to the totals, and stops the run if it must. The owner's interrupt flag stays set. */
  void report(long newAtoms, long newSteps) {
    if (atoms.addAndGet(newAtoms) > settings.maxAtoms()) {
      throw new LimitReached(
          LimitReached.Kind.ATOMS,
          "the limit of " + settings.maxAtoms() + " atoms was hit",
          "bound the rule, or raise the limit (--max-atoms)");
    }
    if (steps.addAndGet(newSteps) > settings.maxSteps()) {
      throw new LimitReached(
          LimitReached.Kind.TIME, "the limit of " + settings.maxSteps() + " steps was hit", "");
    }
    if (abandoned || Objects.requireNonNullElse(owner, Thread.currentThread()).isInterrupted()) {
      throw LimitReached.interrupted();
    }
    if (System.nanoTime() - start > settings.timeoutNanos()) {
      throw LimitReached.outOfTime(
          settings.timeoutNanos(), "", owner == null ? "narrow the search" : "bound the rule");
    }
    if (Thread.currentThread().equals(owner)) {
      onPoll.run();
    }
  }

  long atomsLeft() {
    return settings.maxAtoms() - atoms.get();
  }
}

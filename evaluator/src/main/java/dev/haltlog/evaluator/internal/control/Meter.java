package dev.haltlog.evaluator.internal.control;

import dev.haltlog.analysis.internal.syntax.Numeral;
import java.math.BigDecimal;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The totals of one run, against its bounds. Each of the run's threads reports through a {@link
 * Watch}.
 */
public final class Meter {
  private final Bounds bounds;
  private final Runnable onLook;
  private final Thread owner = Thread.currentThread();
  private final long start = System.nanoTime();
  private final AtomicLong atoms = new AtomicLong();
  private final AtomicLong steps = new AtomicLong();
  private volatile boolean abandoned;

  /** {@code onLook} runs often, and only in the thread that makes the meter. */
  public Meter(Bounds bounds, Runnable onLook) {
    this.bounds = bounds;
    this.onLook = onLook;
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
    if (atoms.addAndGet(newAtoms) > bounds.maxAtoms()) {
      throw new Halt(
          Halt.Cause.ATOMS,
          "the limit of " + bounds.maxAtoms() + " atoms was hit",
          "bound the rule, or raise the limit (--max-atoms)");
    }
    if (steps.addAndGet(newSteps) > bounds.maxSteps()) {
      throw new Halt(Halt.Cause.TIME, "the limit of " + bounds.maxSteps() + " steps was hit", "");
    }
    if (abandoned || owner.isInterrupted()) {
      throw Halt.interrupted();
    }
    if (System.nanoTime() - start > bounds.timeoutNanos()) {
      Numeral seconds = new Numeral(BigDecimal.valueOf(bounds.timeoutNanos(), 9));
      throw new Halt(
          Halt.Cause.TIME,
          "the time limit of " + seconds + " s was hit",
          "bound the rule, or raise the limit (--timeout)");
    }
    if (Thread.currentThread().equals(owner)) {
      onLook.run();
    }
  }

  long atomsLeft() {
    return bounds.maxAtoms() - atoms.get();
  }
}

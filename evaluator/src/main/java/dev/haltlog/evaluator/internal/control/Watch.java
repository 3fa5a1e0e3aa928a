package dev.haltlog.evaluator.internal.control;

import dev.haltlog.analysis.internal.syntax.Numeral;
import java.math.BigDecimal;

/** Counts a run's work and atoms, and stops it at its bounds. Joins tick it for every tuple. */
public final class Watch {
  private static final int TICKS_PER_LOOK = 2048;

  private final Bounds bounds;
  private final long start = System.nanoTime();
  private int ticksLeft = TICKS_PER_LOOK;
  private long atoms;
  private long steps;

  public Watch(Bounds bounds) {
    this.bounds = bounds;
  }

  public void tick() {
    if (--ticksLeft <= 0) {
      look();
    }
  }

  /** Counts work that costs as much as {@code ticks} tuples. */
  public void tick(int ticks) {
    ticksLeft -= ticks - 1;
    tick();
  }

  public long atoms() {
    return atoms;
  }

  public void countAtom() {
    if (++atoms > bounds.maxAtoms()) {
      throw new Halt(
          Halt.Cause.ATOMS,
          "the limit of " + bounds.maxAtoms() + " atoms was hit",
          "bound the rule, or raise the limit (--max-atoms)");
    }
  }

  /** Looks at the clock and at the thread's interrupt flag, which stays set. */
  public void look() {
    steps += TICKS_PER_LOOK - ticksLeft;
    ticksLeft = TICKS_PER_LOOK;
    if (steps > bounds.maxSteps()) {
      throw new Halt(Halt.Cause.TIME, "the limit of " + bounds.maxSteps() + " steps was hit", "");
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new Halt(Halt.Cause.INTERRUPTED, "the thread was interrupted", "");
    }
    if (System.nanoTime() - start > bounds.timeoutNanos()) {
      throw new Halt(
          Halt.Cause.TIME,
          "the time limit of "
              + new Numeral(BigDecimal.valueOf(bounds.timeoutNanos(), 9))
              + " s was hit",
          "bound the rule, or raise the limit (--timeout)");
    }
  }
}

package dev.haltlog.evaluator.internal.data;

import dev.haltlog.evaluator.internal.control.LimitReached;

/** Lets an interrupt stop the reading and typing of files, which no other limit applies to. */
public final class Interrupts {
  private static final int ROWS_BETWEEN_POLLS = 1 << 13;

  private Interrupts() {}

  /**
   * Looks at the thread's interrupt flag, and leaves it set.
   *
   * @throws LimitReached if it is set
   */
  public static void poll() {
    if (Thread.currentThread().isInterrupted()) {
      throw LimitReached.interrupted();
    }
  }

  /** Polls at every few thousandth row of a loop. */
  public static void pollAt(int row) {
    if ((row + 1) % ROWS_BETWEEN_POLLS == 0) {
      poll();
    }
  }
}

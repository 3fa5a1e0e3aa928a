package dev.haltlog.evaluator.internal.control;

/**
 * Counts one thread's work and atoms, and reports them every so often. Joins tick it for every
 * tuple.
 */
public final class LimitPoller {
  private static final int TICKS_PER_LOOK = 16_384;

  private final RunMeter meter;
  private long reportedTicks;
  private int ticksLeft = TICKS_PER_LOOK;
  private long atoms;
  private long atomsLeft;

  public LimitPoller(RunMeter meter) {
    this.meter = meter;
    this.atomsLeft = meter.atomsLeft();
  }

  public void tick() {
    tick(1);
  }

  /** Counts work that costs as much as {@code ticks} tuples. */
  public void tick(int ticks) {
    ticksLeft -= ticks;
    if (ticksLeft <= 0) {
      look();
    }
  }

  /** All the work that it has counted. */
  public long ticks() {
    return reportedTicks + TICKS_PER_LOOK - ticksLeft;
  }

  public void countAtoms(int count) {
    atoms += count;
    if (atoms > atomsLeft) {
      look();
    }
    tick(count);
  }

  /**
   * Reports now.
   *
   * @throws LimitReached if the run must stop
   */
  public void look() {
    long ticks = (long) TICKS_PER_LOOK - ticksLeft;
    long newAtoms = atoms;
    reportedTicks += ticks;
    ticksLeft = TICKS_PER_LOOK;
    atoms = 0;
    meter.report(newAtoms, ticks);
    atomsLeft = meter.atomsLeft();
  }
}

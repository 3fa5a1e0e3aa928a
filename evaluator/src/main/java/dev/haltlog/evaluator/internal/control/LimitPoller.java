package dev.haltlog.evaluator.internal.control;

/**
 * Counts one thread's work and atoms, and reports them every so often. Joins tick it for every
 * tuple.
 */
public final class LimitPoller {
  private static final int WORK_BETWEEN_POLLS = 16_384;

  private final RunMeter meter;
  private long reportedWork;
  private int workLeft = WORK_BETWEEN_POLLS;
  private long atoms;
  private long atomsLeft;

  public LimitPoller(RunMeter meter) {
    this.meter = meter;
    this.atomsLeft = meter.atomsLeft();
  }

  public void countWork() {
    countWork(1);
  }

  /** Counts work that costs as much as {@code work} tuples. */
  public void countWork(int work) {
    workLeft -= work;
    if (workLeft <= 0) {
      poll();
    }
  }

  /** All the work that it has counted. */
  public long work() {
    return reportedWork + WORK_BETWEEN_POLLS - workLeft;
  }

  public void countAtoms(int count) {
    atoms += count;
    if (atoms > atomsLeft) {
      poll();
    }
    countWork(count);
  }

  /**
   * Reports now.
   *
   * @throws LimitReached if the run must stop
   */
  public void poll() {
    long work = (long) WORK_BETWEEN_POLLS - workLeft;
    long newAtoms = atoms;
    reportedWork += work;
    workLeft = WORK_BETWEEN_POLLS;
    atoms = 0;
    meter.report(newAtoms, work);
    atomsLeft = meter.atomsLeft();
  }
}

package dev.haltlog.evaluator.internal.control;

/**
 * Counts one thread's work and atoms, and every so often reports them to the {@link RunMeter},
 * which stops the run at a limit. Each thread has its own, so counting needs no synchronisation.
 *
 * <p>The unit of <em>work</em> is one tuple touched. Every loop that can be long must count its
 * work, or limits and interrupts would go unnoticed. Any method that counts may throw {@link
 * LimitReached}.
 */
public final class LimitPoller {
  private static final int WORK_BETWEEN_POLLS = 16_384;

  /**
   * The pollers of all threads are made together. The JVM lays out an object's {@code long} fields
   * side by side, so these keep two pollers' counters out of one line of the CPU's cache.
   */
  @SuppressWarnings({"UnusedVariable", "MultiVariableDeclaration"})
  private long pad0, pad1, pad2, pad3, pad4, pad5, pad6, pad7, pad8, pad9, pad10, pad11;

  private final RunMeter meter;
  private long reportedWork;

  /** The work that may be done before the next poll. */
  private long workLeft = WORK_BETWEEN_POLLS;

  /** The atoms that were derived since the last poll. */
  private long atoms;

  /** What was left of the limit on atoms at the last poll. Passing it causes a poll at once. */
  private long atomsLeft;

  public LimitPoller(RunMeter meter) {
    this.meter = meter;
    this.atomsLeft = meter.atomsLeft();
  }

  /** Counts one tuple touched. */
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

  /** All the work that this poller has counted. */
  public long work() {
    return reportedWork + WORK_BETWEEN_POLLS - workLeft;
  }

  /** Counts atoms that were added to the model, which are work too. */
  public void countAtoms(int count) {
    atoms += count;
    if (atoms > atomsLeft) {
      poll();
    }
    countWork(count);
  }

  /**
   * Reports the counts now.
   *
   * @throws LimitReached if the run must stop
   */
  public void poll() {
    long work = WORK_BETWEEN_POLLS - workLeft;
    long newAtoms = atoms;
    reportedWork += work;
    workLeft = WORK_BETWEEN_POLLS;
    atoms = 0;
    meter.report(newAtoms, work);
    atomsLeft = meter.atomsLeft();
  }
}

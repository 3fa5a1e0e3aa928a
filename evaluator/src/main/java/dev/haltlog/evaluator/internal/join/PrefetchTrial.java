package dev.haltlog.evaluator.internal.join;

import dev.haltlog.evaluator.internal.control.LimitPoller;

/**
 * Decides whether to prefetch, by timing a few batches with it and a few without, again and again.
 * Whether the data is in the CPU's cache anyway depends on the order of the rows and on the
 * machine, which nothing else can tell. The choice changes no result and no count of work.
 */
final class PrefetchTrial {
  private static final int BATCHES_PER_TRIAL = 4;
  private static final int BATCHES_PER_CYCLE = 128;

  /** An older trial counts this much less than the next, since the JVM speeds the code up. */
  private static final double DECAY = 0.7;

  private final LimitPoller poller;
  private int batch;
  private long startNanos;
  private long startWork;

  /** The logarithms of the trials' times with prefetching, less those without. */
  private double loss;

  PrefetchTrial(LimitPoller poller) {
    this.poller = poller;
  }

  /** Starts a batch, and returns whether to prefetch for it. */
  boolean startBatch() {
    if (batch < 2 * BATCHES_PER_TRIAL) {
      startNanos = System.nanoTime();
      startWork = poller.work();
      return batch < BATCHES_PER_TRIAL;
    }
    return loss < 0;
  }

  void endBatch() {
    if (batch < 2 * BATCHES_PER_TRIAL) {
      double nanosPerWork =
          (System.nanoTime() - startNanos + 1.0) / (poller.work() - startWork + 1);
      loss += batch < BATCHES_PER_TRIAL ? Math.log(nanosPerWork) : -Math.log(nanosPerWork);
    }
    if (++batch == BATCHES_PER_CYCLE) {
      batch = 0;
      loss *= DECAY;
    }
  }
}

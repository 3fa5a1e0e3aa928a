package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitPoller;

/**
 * One thread's tuples on their way into a relation. They go in together, so that a run of tuples
 * with one key takes its lock once.
 */
public final class InsertBuffer {
  private static final int CAPACITY = 512;

  private final TupleBitSet bits;
  private final Rows rows;
  private final LimitPoller poller;
  private final int[] tuples;
  private int used;

  InsertBuffer(TupleBitSet bits, Rows rows, LimitPoller poller) {
    this.bits = bits;
    this.rows = rows;
    this.poller = poller;
    this.tuples = new int[CAPACITY * rows.width()];
  }

  public void add(int[] tuple) {
    // Compiled joins have tested a shorter tuple already, and a test is cheaper than a lock.
    if (tuple.length > 2 && bits.contains(tuple)) {
      return;
    }
    int at = used;
    for (int value : tuple) {
      tuples[at++] = value;
    }
    used = at;
    if (at == tuples.length) {
      flush();
    }
  }

  public void flush() {
    int added = bits.addShared(tuples, used);
    used = 0;
    synchronized (rows) {
      rows.addAll(tuples, added);
    }
    poller.countAtoms(added);
  }
}

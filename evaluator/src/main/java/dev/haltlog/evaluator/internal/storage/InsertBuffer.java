package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitPoller;

/**
 * One thread's tuples on their way into a relation, during a parallel join. They go in together, so
 * that consecutive tuples with one key take their shard's lock once. The thread must {@link #flush}
 * before its task ends.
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

  /**
   * Adds the buffered tuples. The set tells exactly one thread that a tuple is new, so it gets
   * exactly one row.
   */
  public void flush() {
    int added = bits.addConcurrently(tuples, used);
    used = 0;
    synchronized (rows) {
      rows.addAll(tuples, added);
    }
    poller.countAtoms(added);
  }
}

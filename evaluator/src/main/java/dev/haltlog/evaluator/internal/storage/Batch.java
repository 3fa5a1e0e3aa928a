package dev.haltlog.evaluator.internal.storage;

/**
 * One thread's new tuples. They are in the relation's set at once, and among its rows once flushed.
 */
public final class Batch {
  private static final int CAPACITY = 2048;

  private final TupleBits bits;
  private final Rows rows;
  private final int[] tuples;
  private int count;

  Batch(TupleBits bits, Rows rows) {
    this.bits = bits;
    this.rows = rows;
    this.tuples = new int[CAPACITY * rows.width()];
  }

  /** Returns whether the tuple is new. */
  public boolean add(int[] tuple) {
    // Compiled joins have tested a shorter tuple already, and a test is cheaper than a lock.
    if ((tuple.length > 2 && bits.contains(tuple)) || !bits.addShared(tuple)) {
      return false;
    }
    for (int column = 0; column < tuple.length; column++) {
      tuples[count * tuple.length + column] = tuple[column];
    }
    if (++count == CAPACITY) {
      flush();
    }
    return true;
  }

  public void flush() {
    synchronized (rows) {
      rows.addAll(tuples, count);
    }
    count = 0;
  }
}

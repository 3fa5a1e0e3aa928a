package dev.haltlog.evaluator.internal.storage;

/** Some tuples side by side, with scratch space for the set that takes them. For one thread. */
final class TupleBatch {
  /** Enough to make a lock cheap, and few enough for all that they touch to stay in the cache. */
  static final int CAPACITY = 512;

  final int[] cells;
  final int[] places = new int[CAPACITY];
  final long[] hashes = new long[CAPACITY];

  /** What was read only to fill the cache. Storing it keeps the JVM from dropping the reads. */
  final int[] touched = new int[CAPACITY];

  int count;

  TupleBatch(int width) {
    this.cells = new int[CAPACITY * width];
  }
}

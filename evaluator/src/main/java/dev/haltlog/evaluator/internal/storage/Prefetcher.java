package dev.haltlog.evaluator.internal.storage;

import org.jspecify.annotations.Nullable;

/**
 * Reads, for some rows that are about to drive a join, what one of its look-ups will need. A read
 * that misses the CPU's cache takes as long as hundreds of steps, but many in one short loop take
 * hardly longer than one. For one thread.
 */
public final class Prefetcher {
  /** The most rows of one call. What they touch must stay in the cache until it is used. */
  public static final int MAX_ROWS = 256;

  /** A smaller structure stays in the cache anyway. */
  private static final int MIN_CELLS = 1 << 18;

  /** What a look-up reads. */
  interface Target {
    /** Roughly its size. */
    long cells();

    /** Reads the cells that a search for each of the batch's tuples will need. */
    void prefetch(TupleBatch batch);
  }

  private final Target target;
  private final Rows rows;
  private final int[] columns;
  private final boolean isForced;
  private @Nullable TupleBatch batch;

  private Prefetcher(Target target, Relation driver, int[] columns) {
    this.target = target;
    this.rows = driver.rows();
    this.columns = columns;
    this.isForced = driver.techniques().forces(StorageTechnique.PREFETCHING);
  }

  /** For an index whose key is made of these columns of the driving rows. */
  public static Prefetcher of(Index index, Relation driver, int[] columns) {
    return new Prefetcher(index, driver, columns);
  }

  /** For tests of whether a relation has the tuple of these columns of the driving rows. */
  public static Prefetcher of(Relation tested, Relation driver, int[] columns) {
    return new Prefetcher(tested.membershipAsTarget(), driver, columns);
  }

  /** Whether the target is large enough at present. */
  public boolean pays() {
    return isForced || target.cells() >= MIN_CELLS;
  }

  /** Reads ahead for these rows, which lie in one page. A key that repeats at once is skipped. */
  public void prefetch(int from, int to) {
    if (batch == null) {
      batch = new TupleBatch(columns.length);
    }
    int[] page = rows.page(from);
    int[] keys = batch.cells;
    int used = 0;
    for (int at = rows.offset(from), last = at, left = to - from; left > 0; left--) {
      int differences = used == 0 ? 1 : 0;
      for (int i = 0; i < columns.length; i++) {
        keys[used + i] = page[at + columns[i]];
        differences |= page[at + columns[i]] ^ page[last + columns[i]];
      }
      used += differences == 0 ? 0 : columns.length;
      last = at;
      at += rows.width();
    }
    batch.count = used / columns.length;
    target.prefetch(batch);
  }
}

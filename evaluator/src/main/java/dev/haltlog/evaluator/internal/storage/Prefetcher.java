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
  private final KeyPreview keys;
  private final boolean isForced;
  private @Nullable TupleBatch batch;

  private Prefetcher(Target target, KeyPreview keys) {
    this.target = target;
    this.keys = keys;
    this.isForced = keys.driver().techniques().forces(StorageTechnique.PREFETCHING);
  }

  public static Prefetcher ofIndex(Index index, KeyPreview keys) {
    return new Prefetcher(index, keys);
  }

  /** For tests of whether a relation has these tuples. */
  public static Prefetcher ofTuples(Relation tested, KeyPreview tuples) {
    return new Prefetcher(tested.membershipAsTarget(), tuples);
  }

  /** For tests of a relation of two columns, where only the first value is known ahead. */
  public static Prefetcher ofFirstColumn(Relation tested, KeyPreview values) {
    Membership membership = tested.membershipAsTarget();
    Target target =
        new Target() {
          @Override
          public long cells() {
            return membership.set() instanceof TupleBitSet bits ? bits.cells() : 0;
          }

          @Override
          public void prefetch(TupleBatch batch) {
            if (membership.set() instanceof TupleBitSet bits) {
              bits.prefetchKeys(batch);
            }
          }
        };
    return new Prefetcher(target, values);
  }

  /** Whether the target is large enough at present. */
  public boolean pays() {
    return isForced || target.cells() >= MIN_CELLS;
  }

  /** Reads ahead for these rows, which lie in one page. */
  public void prefetch(int from, int to) {
    if (batch == null) {
      batch = new TupleBatch(keys.width());
    }
    keys.fill(batch, from, to);
    target.prefetch(batch);
  }
}

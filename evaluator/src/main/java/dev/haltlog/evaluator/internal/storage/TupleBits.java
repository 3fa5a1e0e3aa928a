package dev.haltlog.evaluator.internal.storage;

import java.util.Arrays;

/**
 * A set of tuples that answers only "is it there?".
 *
 * <p>The columns but the last are a key, and each key has a small set of the last column's values,
 * which stays in the cache while a join works on that key. A lone column's upper bits are its key.
 * The key also chooses a {@link Shard}.
 *
 * <p>Reading needs no lock. Threads that add at the same time lock one shard.
 */
public final class TupleBits {
  private static final int SHARD_BITS = 7;
  private static final int LARGEST_UNSHARDED = 1 << 14;
  private static final int LONE_KEY_SHIFT = 14;

  private final int last;
  private final int keyWidth;
  private Shard[] shards;

  /** The tuples have at least one column. */
  TupleBits(int arity) {
    this.last = arity - 1;
    this.keyWidth = Math.max(1, last);
    this.shards = new Shard[] {new Shard(keyWidth)};
  }

  /** {@link #contains(int[])} for two columns, with no array. */
  public boolean contains(int first, int second) {
    long hash = Shard.mix(0, first);
    return shard(hash).contains(hash, first, second);
  }

  /** The same for one column. */
  public boolean contains(int only) {
    return contains(only >> LONE_KEY_SHIFT, only);
  }

  boolean contains(int[] tuple) {
    if (last == 0) {
      return contains(tuple[0]);
    }
    long hash = Shard.hash(tuple, 0, keyWidth);
    return shard(hash).contains(hash, tuple, tuple[last]);
  }

  /** Returns whether the tuple is new. For one thread alone. */
  boolean add(int[] tuple) {
    if (shards.length == 1 && shards[0].cells() > LARGEST_UNSHARDED) {
      split();
    }
    int[] key = key(tuple);
    long hash = Shard.hash(key, 0, keyWidth);
    return shard(hash).add(hash, key, tuple[last]);
  }

  /** Returns whether the tuple is new. For any number of threads, after {@link #split}. */
  boolean addShared(int[] tuple) {
    int[] key = key(tuple);
    long hash = Shard.hash(key, 0, keyWidth);
    Shard shard = shard(hash);
    synchronized (shard) {
      return shard.add(hash, key, tuple[last]);
    }
  }

  /** Splits the set, so that threads seldom meet, and so that no shard's growth takes long. */
  void split() {
    if (shards.length == 1) {
      Shard whole = shards[0];
      shards = new Shard[1 << SHARD_BITS];
      Arrays.setAll(shards, unused -> new Shard(keyWidth));
      whole.forEach(
          (key, value) -> {
            long hash = Shard.hash(key, 0, keyWidth);
            shard(hash).add(hash, key, value);
          });
    }
  }

  private int[] key(int[] tuple) {
    return last == 0 ? new int[] {tuple[0] >> LONE_KEY_SHIFT} : tuple;
  }

  private Shard shard(long hash) {
    return shards[(int) (hash >>> -SHARD_BITS) & (shards.length - 1)];
  }
}

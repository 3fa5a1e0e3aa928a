package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.terms.Hash;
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
final class TupleBitSet {
  private static final int SHARD_BITS = 7;
  private static final int LARGEST_UNSHARDED = 1 << 14;
  private static final int LONE_KEY_SHIFT = 20;

  private final int last;
  private final int keyWidth;
  private Shard[] shards;

  /** The tuples have at least one column. */
  TupleBitSet(int arity) {
    this.last = arity - 1;
    this.keyWidth = Math.max(1, last);
    this.shards = new Shard[] {new Shard(keyWidth)};
  }

  /** {@link #contains(int[])} for two columns, with no array. */
  boolean contains(int first, int second) {
    long hash = Shard.mix(0, first);
    return shard(hash).contains(hash, first, second);
  }

  static int loneKey(int only) {
    return only >> LONE_KEY_SHIFT;
  }

  /** The number of words that a key of one value has. */
  int words(int key) {
    long hash = Shard.mix(0, key);
    return shard(hash).words(hash, key);
  }

  /** Hands such a key's words to the probe, and returns whether it took them all. */
  boolean copy(int key, Probe probe) {
    long hash = Shard.mix(0, key);
    return shard(hash).copy(hash, key, probe);
  }

  boolean contains(int[] tuple) {
    if (last == 0) {
      return contains(loneKey(tuple[0]), tuple[0]);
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

  /**
   * Adds the tuples that fill the array up to {@code end}, moves the new ones to its front, and
   * returns their number. For any number of threads, after {@link #split}.
   */
  int addShared(int[] tuples, int end) {
    int width = last + 1;
    int[] key = new int[keyWidth];
    int kept = 0;
    for (int at = 0; at < end; ) {
      readKey(tuples, at, key);
      long hash = Shard.hash(key, 0, keyWidth);
      Shard shard = shard(hash);
      synchronized (shard) {
        do {
          if (shard.add(hash, key, tuples[at + last])) {
            for (int column = 0; column < width; column++) {
              tuples[kept++] = tuples[at + column];
            }
          }
          at += width;
        } while (at < end && hasKey(tuples, at, key));
      }
    }
    return kept / width;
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
    return last == 0 ? new int[] {loneKey(tuple[0])} : tuple;
  }

  private void readKey(int[] tuples, int at, int[] key) {
    key[0] = loneKey(tuples[at]);
    for (int column = 0; column < last; column++) {
      key[column] = tuples[at + column];
    }
  }

  private boolean hasKey(int[] tuples, int at, int[] key) {
    return last == 0 ? loneKey(tuples[at]) == key[0] : Hash.same(tuples, at, key, last);
  }

  private Shard shard(long hash) {
    return shards[(int) (hash >>> -SHARD_BITS) & (shards.length - 1)];
  }
}

package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.terms.IntArrays;
import java.util.Arrays;

/**
 * The set by which a relation finds duplicates. It can only add a tuple and test for one.
 *
 * <p>All columns but the last are a tuple's <em>key</em>, and each key has a compressed bit set of
 * the last column's values, which stays in the CPU's cache while a join works on that key. For
 * tuples of one column, the key is the value's upper bits.
 *
 * <p>The set starts as one {@link Shard}, and is split by the keys' hashes when it grows large or
 * before threads add to it in parallel. Reading needs no lock (see {@link Shard}), and a thread
 * that adds in parallel locks one shard at a time.
 */
final class TupleBitSet {
  private static final int SHARD_BITS = 7;
  private static final int MAX_UNSHARDED_CELLS = 1 << 14;
  private static final int UNARY_KEY_SHIFT = 20;

  private final int lastColumn;
  private final int keyWidth;

  /** Replaced only by {@link #split}, while no other thread runs, so it need not be volatile. */
  private Shard[] shards;

  /** The tuples have at least one column. */
  TupleBitSet(int arity) {
    this.lastColumn = arity - 1;
    this.keyWidth = Math.max(1, lastColumn);
    this.shards = new Shard[] {new Shard(keyWidth)};
  }

  /** {@link #contains(int[])} for two columns, with no array. */
  boolean contains(int first, int second) {
    long hash = Shard.mix(0, first);
    return shard(hash).contains(hash, first, second);
  }

  /** The key of a tuple of one column. */
  static int keyOfUnary(int only) {
    return only >> UNARY_KEY_SHIFT;
  }

  /**
   * The number of words of a key of one column, which says how much a copy of its values would
   * cost.
   */
  int words(int key) {
    long hash = Shard.mix(0, key);
    return shard(hash).words(hash, key);
  }

  /** Hands the words of a key of one column to the probe, and returns whether it took them all. */
  boolean copy(int key, Probe probe) {
    long hash = Shard.mix(0, key);
    return shard(hash).copy(hash, key, probe);
  }

  boolean contains(int[] tuple) {
    if (lastColumn == 0) {
      return contains(keyOfUnary(tuple[0]), tuple[0]);
    }
    long hash = Shard.hash(tuple, 0, keyWidth);
    return shard(hash).contains(hash, tuple, tuple[lastColumn]);
  }

  /** Returns whether the tuple is new. It takes no lock, so no other thread may be adding. */
  boolean add(int[] tuple) {
    if (shards.length == 1 && shards[0].cells() > MAX_UNSHARDED_CELLS) {
      split();
    }
    int[] key = key(tuple);
    long hash = Shard.hash(key, 0, keyWidth);
    return shard(hash).add(hash, key, tuple[lastColumn]);
  }

  /**
   * Adds the tuples that fill the array up to {@code end}, moves the new ones to its front, and
   * returns their number. For any number of threads, after {@link #split}.
   */
  int addConcurrently(int[] tuples, int end) {
    int width = lastColumn + 1;
    int[] key = new int[keyWidth];
    int kept = 0;
    for (int at = 0; at < end; ) {
      readKey(tuples, at, key);
      long hash = Shard.hash(key, 0, keyWidth);
      Shard shard = shard(hash);
      synchronized (shard) {
        do {
          if (shard.add(hash, key, tuples[at + lastColumn])) {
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
    return lastColumn == 0 ? new int[] {keyOfUnary(tuple[0])} : tuple;
  }

  private void readKey(int[] tuples, int at, int[] key) {
    key[0] = keyOfUnary(tuples[at]);
    for (int column = 0; column < lastColumn; column++) {
      key[column] = tuples[at + column];
    }
  }

  private boolean hasKey(int[] tuples, int at, int[] key) {
    return lastColumn == 0
        ? keyOfUnary(tuples[at]) == key[0]
        : IntArrays.regionEquals(tuples, at, key, lastColumn);
  }

  /**
   * The top bits of a key's hash choose its shard. Before the split, the mask makes that shard 0.
   */
  private Shard shard(long hash) {
    return shards[(int) (hash >>> (Long.SIZE - SHARD_BITS)) & (shards.length - 1)];
  }
}

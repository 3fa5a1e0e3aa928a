package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.terms.IntArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The form of a relation's set for dense values.
 *
 * <p>All columns but the last are a tuple's <em>key</em>, and each key has a compressed bit set of
 * the last column's values, which stays in the CPU's cache while a join works on that key. For
 * tuples of one column, the key is the value's upper bits. Where a few sparse values recur under
 * many keys, the bits stand for their {@link ValueCodes}.
 *
 * <p>The set starts as one {@link Shard}, and is split by the keys' hashes when it grows large or
 * before threads add to it in parallel. Reading needs no lock (see {@link Shard}), and a thread
 * that adds in parallel locks one shard at a time.
 */
final class TupleBitSet implements MembershipSet {
  private static final int SHARD_BITS = 7;
  private static final int MAX_UNSHARDED_CELLS = 1 << 14;
  private static final int UNARY_KEY_SHIFT = 20;

  /** The hash tables of keys and of words are a little under half full on average. */
  private static final double SLOTS_PER_ENTRY = 2.2;

  private final Rows rows;
  private final int lastColumn;
  private final int keyWidth;
  private final @Nullable ValueCodes codes;

  /** Replaced only by {@link #split}, while no other thread runs, so it need not be volatile. */
  private Shard[] shards;

  /** See {@link #isSpread}. Any thread may set it, and it is read only between slices. */
  private boolean isSpread;

  /** An empty set for rows of at least one column. Only those of several are ever coded. */
  TupleBitSet(Rows rows, boolean coded) {
    this.rows = rows;
    this.lastColumn = rows.width() - 1;
    this.keyWidth = Math.max(1, lastColumn);
    this.codes = coded ? new ValueCodes() : null;
    this.shards = new Shard[] {new Shard(keyWidth)};
  }

  /** The size of a set with this many keys, and this many words of bits in all. */
  static double expectedCells(int width, double keys, double words) {
    return keys * (1 + SLOTS_PER_ENTRY * width) + words * 2 * SLOTS_PER_ENTRY;
  }

  /** The key of a tuple of one column. */
  static int keyOfUnary(int only) {
    return only >> UNARY_KEY_SHIFT;
  }

  boolean isCoded() {
    return codes != null;
  }

  @Nullable ValueCodes codes() {
    return codes;
  }

  /** Whether a key's values have proved too far apart for a {@link Probe} to copy. */
  boolean isSpread() {
    return isSpread;
  }

  long keys() {
    long keys = 0;
    for (Shard shard : shards) {
      keys += shard.keys();
    }
    return keys;
  }

  @Override
  public long cells() {
    long cells = 0;
    for (Shard shard : shards) {
      cells += shard.cells();
    }
    return cells;
  }

  /** Whether a key of one column has the bit of this value or code. */
  boolean hasBit(int key, int bit) {
    long hash = TupleHash.mix(0, key);
    return shard(hash).contains(hash, key, bit);
  }

  /**
   * The number of words of a key of one column, which says how much a copy of its values would
   * cost.
   */
  int words(int key) {
    long hash = TupleHash.mix(0, key);
    return shard(hash).words(hash, key);
  }

  /** Hands the words of a key of one column to the probe, and returns whether it took them all. */
  boolean copy(int key, Probe probe) {
    long hash = TupleHash.mix(0, key);
    boolean isCopied = shard(hash).copy(hash, key, probe);
    if (!isCopied && !isSpread) {
      isSpread = true;
    }
    return isCopied;
  }

  @Override
  public boolean contains(int[] tuple) {
    // No bit stands for a value that has no code, since codes are not negative.
    int bit = codes == null ? tuple[lastColumn] : codes.find(tuple[lastColumn]);
    if (lastColumn == 0) {
      return hasBit(keyOfUnary(tuple[0]), bit);
    }
    long hash = Shard.hash(tuple, 0, keyWidth);
    return shard(hash).contains(hash, tuple, bit);
  }

  @Override
  public boolean add(int[] tuple) {
    boolean isNew = setBit(tuple);
    if (isNew) {
      rows.add(tuple);
    }
    return isNew;
  }

  @Override
  public int addConcurrently(TupleBatch batch) {
    // Compiled joins have just tested a shorter tuple.
    if (lastColumn > 1) {
      prefetch(batch);
    }
    return addConcurrently(batch.cells, batch.count);
  }

  /** It reads each key's entry in its directory, and then the word of its block. */
  @Override
  public void prefetch(TupleBatch batch) {
    int width = lastColumn + 1;
    int[] cells = batch.cells;
    for (int i = 0; i < batch.count; i++) {
      batch.hashes[i] =
          width == 1
              ? TupleHash.mix(0, keyOfUnary(cells[i]))
              : Shard.hash(cells, i * width, keyWidth);
    }
    for (int i = 0; i < batch.count; i++) {
      batch.touched[i] = shard(batch.hashes[i]).touchEntry(batch.hashes[i]);
    }
    for (int i = 0; i < batch.count; i++) {
      batch.touched[i] =
          shard(batch.hashes[i]).touchBlock(batch.hashes[i], cells[i * width + lastColumn]);
    }
  }

  /** The same for a batch of keys of one column, and the start of each one's block. */
  void prefetchKeys(TupleBatch batch) {
    for (int i = 0; i < batch.count; i++) {
      long hash = TupleHash.mix(0, batch.cells[i]);
      batch.touched[i] = shard(hash).touchEntry(hash);
    }
    for (int i = 0; i < batch.count; i++) {
      long hash = TupleHash.mix(0, batch.cells[i]);
      batch.touched[i] = shard(hash).touchFirstLines(hash, batch.cells[i]);
    }
  }

  /** Adds the array's first tuples. Consecutive ones with one key take their lock once. */
  int addConcurrently(int[] tuples, int count) {
    int width = lastColumn + 1;
    int end = count * width;
    int[] key = new int[keyWidth];
    int kept = 0;
    for (int at = 0; at < end; ) {
      readKey(tuples, at, key);
      long hash = Shard.hash(key, 0, keyWidth);
      Shard shard = shard(hash);
      // Compiled joins have tested a shorter tuple already, and a test is cheaper than a lock.
      if (width > 2 && shard.contains(hash, key, bitOf(tuples[at + lastColumn]))) {
        at += width;
        continue;
      }
      synchronized (shard) {
        do {
          if (shard.add(hash, key, bitOf(tuples[at + lastColumn]))) {
            for (int column = 0; column < width; column++) {
              tuples[kept++] = tuples[at + column];
            }
          }
          at += width;
        } while (at < end && hasKey(tuples, at, key));
      }
    }
    rows.addAllLocked(tuples, kept / width);
    return kept / width;
  }

  @Override
  public void include(int from, int to) {
    int[] tuple = new int[rows.width()];
    for (int row = from; row < to; row++) {
      rows.copy(row, tuple);
      setBit(tuple);
    }
  }

  @Override
  public void prepareForThreads() {
    split();
  }

  /** Splits the set, so that threads seldom meet, and so that no shard's growth takes long. */
  private void split() {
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

  private boolean setBit(int[] tuple) {
    if (shards.length == 1 && shards[0].cells() > MAX_UNSHARDED_CELLS) {
      split();
    }
    int[] key = lastColumn == 0 ? new int[] {keyOfUnary(tuple[0])} : tuple;
    long hash = Shard.hash(key, 0, keyWidth);
    return shard(hash).add(hash, key, bitOf(tuple[lastColumn]));
  }

  private int bitOf(int value) {
    return codes == null ? value : codes.intern(value);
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

package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.terms.Hash;
import dev.haltlog.evaluator.internal.terms.IntArrays;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/**
 * Some of the keys of a {@link TupleBitSet}, each with its set of values, all in one array.
 *
 * <p>The array starts with a hash table of the keys, the <em>directory</em>. Each key has a
 * <em>block</em> further on: a header, and a hash table of <em>words</em>. A word stands for 32
 * neighbouring values, and its slot is two cells: a bit for each value, and the word's number. Both
 * tables use linear probing, and a first cell of 0 marks a free entry or slot.
 *
 * <p>One thread at a time writes, while any number read without a lock. That is right because:
 *
 * <ul>
 *   <li>Nothing is removed, and a cell is one {@code int}, which is read and written whole.
 *   <li>The first cell of an entry or slot is written last, after a release fence, and read first,
 *       before an acquire fence. So a reader that finds it set also sees the key and the block, or
 *       the word's number.
 *   <li>A full block or array is replaced by a larger copy, and its cells are not reused. A reader
 *       that is still in the old one sees an earlier state of the set.
 * </ul>
 *
 * <p>So a reader never finds a value that was not added. It may miss one that is being added during
 * the same parallel join, which is harmless: that tuple is not yet visible to the round, and {@link
 * #add} decides under the lock whether a tuple is new.
 */
final class Shard {
  /** A word has a bit for each of 2^5 values. */
  static final int WORD_SHIFT = 5;

  /**
   * Where the directory starts. Cell 0 holds its number of entries less 1, which is a mask, as that
   * number is a power of two.
   */
  private static final int DIRECTORY = 1;

  /**
   * A block's header holds the logarithm of its capacity in these low bits, and its number of words
   * above them. There are five, so that a shift by the whole header is a shift by that logarithm.
   */
  private static final int LOG2_CAPACITY_BITS = 5;

  private static final int LOG2_CAPACITY_MASK = (1 << LOG2_CAPACITY_BITS) - 1;

  private static final int CELLS_PER_LINE = 16;

  /** The cells of a directory entry: the offset of its block, and then the key. */
  private final int stride;

  private volatile int[] cells;
  private int keys;

  /** The offset at which the next block goes. */
  private int used;

  /** The cells of the blocks that have not been replaced. */
  private int live;

  Shard(int keyWidth) {
    this.stride = 1 + keyWidth;
    this.used = DIRECTORY + stride;
    this.cells = new int[used];
  }

  /** The number of the word that holds the value's bit. */
  static int wordOf(int value) {
    return value >> WORD_SHIFT;
  }

  /**
   * The value's bit in its word. Java shifts an {@code int} by the low five bits of the distance
   * alone.
   */
  static int bitOf(int value) {
    return 1 << value;
  }

  static long hash(int[] key, int from, int width) {
    long hash = 0;
    for (int column = 0; column < width; column++) {
      hash = TupleHash.mix(hash, key[from + column]);
    }
    return hash;
  }

  int keys() {
    return keys;
  }

  int cells() {
    return used;
  }

  /** Reads the entry where the search for a key starts, to bring it into the CPU's cache. */
  int touchEntry(long hash) {
    int[] array = cells;
    return array[DIRECTORY + stride * (homeEntry(hash) & array[0])];
  }

  /** Reads the slot where the search for a value starts, in the block of that same entry. */
  int touchBlock(long hash, int value) {
    int[] array = cells;
    int block = array[DIRECTORY + stride * (homeEntry(hash) & array[0])];
    VarHandle.acquireFence();
    return block == 0
        ? 0
        : array[block + 1 + 2 * homeSlot(wordOf(value), array[block] & LOG2_CAPACITY_MASK)];
  }

  /**
   * Reads the first lines of the cache from the block of a key of one column on. It does not look
   * at the block's size, which would mean waiting for its header.
   */
  int touchFirstLines(long hash, int key) {
    int[] array = cells;
    int block = findBlock(array, hash, key);
    int last = array.length - 1;
    return array[block]
        + array[Math.min(last, block + CELLS_PER_LINE)]
        + array[Math.min(last, block + 2 * CELLS_PER_LINE)]
        + array[Math.min(last, block + 3 * CELLS_PER_LINE)];
  }

  /** Whether a key of one column has the value. */
  boolean contains(long hash, int key, int value) {
    int[] array = cells;
    int block = findBlock(array, hash, key);
    return block != 0 && has(array, block, value);
  }

  /** The number of words of a key of one column. */
  int words(long hash, int key) {
    int[] array = cells;
    int block = findBlock(array, hash, key);
    return block == 0 ? 0 : array[block] >>> LOG2_CAPACITY_BITS;
  }

  /** Hands the words of a key of one column to the probe, and returns whether it took them all. */
  boolean copy(long hash, int key, Probe probe) {
    int[] array = cells;
    int block = findBlock(array, hash, key);
    int end = block == 0 ? 0 : block + blockCells(array[block]);
    for (int at = block + 1; at < end; at += 2) {
      int bits = array[at];
      VarHandle.acquireFence();
      if (bits != 0 && !probe.copy(array[at + 1], bits)) {
        return false;
      }
    }
    return true;
  }

  boolean contains(long hash, int[] key, int value) {
    int[] array = cells;
    int entry = findEntry(array, hash, key, 0);
    if (entry < 0) {
      return false;
    }
    int block = array[entry];
    VarHandle.acquireFence();
    return has(array, block, value);
  }

  /** Returns whether the value is new for the key. */
  boolean add(long hash, int[] key, int value) {
    int[] array = cells;
    int entry = findEntry(array, hash, key, 0);
    if (entry >= 0) {
      int block = array[entry];
      int at = findWord(array, block, wordOf(value));
      if (at > 0) {
        int bits = array[at];
        array[at] = bits | bitOf(value);
        return array[at] != bits;
      }
      if (!isFull(array[block])) {
        put(array, block, wordOf(value), bitOf(value));
        return true;
      }
    }
    addInNewBlock(hash, key, value, entry < 0 ? 0 : (array[array[entry]] & LOG2_CAPACITY_MASK) + 1);
    return true;
  }

  /** Visits each key with each of its values. No thread may be writing. */
  void forEach(ObjIntConsumer<int[]> visitor) {
    int[] array = cells;
    for (int entry = DIRECTORY; entry < DIRECTORY + (array[0] + 1) * stride; entry += stride) {
      int[] key = Arrays.copyOfRange(array, entry + 1, entry + stride);
      int block = array[entry];
      for (int at = block + 1; block != 0 && at < block + blockCells(array[block]); at += 2) {
        for (int bits = array[at]; bits != 0; bits &= bits - 1) {
          visitor.accept(key, array[at + 1] << WORD_SHIFT | Integer.numberOfTrailingZeros(bits));
        }
      }
    }
  }

  /**
   * Where the search for a key starts, before masking. It uses the bits of the hash below those
   * that chose the shard, as the lowest are poorly mixed.
   */
  private static int homeEntry(long hash) {
    return (int) (hash >>> 28) & ((1 << 30) - 1);
  }

  /**
   * The offset of the block of a key of one column, or 0. The directory always has a free entry, so
   * the search ends.
   */
  private static int findBlock(int[] array, long hash, int key) {
    for (int entry = homeEntry(hash); ; entry++) {
      int at = DIRECTORY + 2 * (entry & array[0]);
      int block = array[at];
      VarHandle.acquireFence();
      if (block == 0 || array[at + 1] == key) {
        return block;
      }
    }
  }

  private static boolean has(int[] array, int block, int value) {
    int at = findWord(array, block, wordOf(value));
    return at > 0 && (array[at] & bitOf(value)) != 0;
  }

  /**
   * The offset of the word's slot. If the block lacks it: minus the offset of the free slot where
   * it belongs, or 0 if there is none.
   */
  private static int findWord(int[] array, int block, int word) {
    int log2Capacity = array[block] & LOG2_CAPACITY_MASK;
    int mask = (1 << log2Capacity) - 1;
    int first = homeSlot(word, log2Capacity);
    for (int probe = 0; probe <= mask; probe++) {
      int at = block + 1 + 2 * ((first + probe) & mask);
      int bits = array[at];
      VarHandle.acquireFence();
      if (bits == 0) {
        return -at;
      }
      if (array[at + 1] == word) {
        return at;
      }
    }
    return 0;
  }

  /**
   * The slot of a block at which the search for a word starts: the top {@code log2Capacity} bits of
   * its hash. That is a shift by {@code 32 - log2Capacity}, made in two steps because Java would
   * take a shift by 32 as one by 0. In its low five bits, {@code ~log2Capacity} is {@code 31 -
   * log2Capacity}.
   */
  private static int homeSlot(int word, int log2Capacity) {
    return (word * Hash.GOLDEN_RATIO_32) >>> 1 >>> ~log2Capacity;
  }

  /**
   * Adds a word that the block lacks and has room for. The bits come last, since they publish the
   * slot.
   */
  private static void put(int[] array, int block, int word, int bits) {
    int at = -findWord(array, block, word);
    array[at + 1] = word;
    array[block] += 1 << LOG2_CAPACITY_BITS;
    VarHandle.releaseFence();
    array[at] = bits;
  }

  /**
   * A block of up to four words may fill up. A larger one is full at 5/8, which keeps its searches
   * short.
   */
  private static boolean isFull(int header) {
    int capacity = 1 << header;
    return header >>> LOG2_CAPACITY_BITS >= (capacity <= 4 ? capacity : capacity / 8 * 5);
  }

  /** The cells of a block with this header: the header, and two for each slot. */
  private static int blockCells(int header) {
    return 1 + (2 << header);
  }

  /** The entry's offset, or minus that of the free entry where it belongs. */
  private int findEntry(int[] array, long hash, int[] key, int from) {
    for (int entry = homeEntry(hash); ; entry++) {
      int at = DIRECTORY + stride * (entry & array[0]);
      if (array[at] == 0) {
        return -at;
      }
      VarHandle.acquireFence();
      int column = 1;
      while (column < stride && array[at + column] == key[from + column - 1]) {
        column++;
      }
      if (column == stride) {
        return at;
      }
    }
  }

  /**
   * Adds a value to a new key, or to one whose block is full. The new block is published only when
   * it is complete.
   */
  private void addInNewBlock(long hash, int[] key, int value, int log2Capacity) {
    int[] array = cells;
    boolean crowded = (keys + 1) * 8L > (array[0] + 1) * 5L;
    if (crowded || (long) used + blockCells(log2Capacity) > array.length) {
      array = compact(array, crowded ? 2 * (array[0] + 1) : array[0] + 1, blockCells(log2Capacity));
    }
    int entry = findEntry(array, hash, key, 0);
    int block = used;
    used += blockCells(log2Capacity);
    live += blockCells(log2Capacity);
    array[block] = log2Capacity;
    if (entry < 0) {
      keys++;
      System.arraycopy(key, 0, array, 1 - entry, stride - 1);
    } else {
      int old = array[entry];
      live -= blockCells(array[old]);
      for (int at = old + 1; at < old + blockCells(array[old]); at += 2) {
        if (array[at] != 0) {
          put(array, block, array[at + 1], array[at]);
        }
      }
    }
    put(array, block, wordOf(value), bitOf(value));
    VarHandle.releaseFence();
    array[Math.abs(entry)] = block;
  }

  /**
   * Copies the directory and the live blocks to a new array, with room for as much again, and then
   * publishes it.
   */
  private int[] compact(int[] old, int entries, int needed) {
    used = IntArrays.length(DIRECTORY + (long) entries * stride, "a relation's keys");
    int[] array =
        new int[IntArrays.length(used + 2L * live + needed + entries / 4, "a relation's tuples")];
    array[0] = entries - 1;
    for (int entry = DIRECTORY; entry < DIRECTORY + (old[0] + 1) * stride; entry += stride) {
      if (old[entry] != 0) {
        int at = -findEntry(array, hash(old, entry + 1, stride - 1), old, entry + 1);
        int length = blockCells(old[old[entry]]);
        System.arraycopy(old, entry, array, at, stride);
        System.arraycopy(old, old[entry], array, used, length);
        array[at] = used;
        used += length;
      }
    }
    cells = array;
    return array;
  }
}

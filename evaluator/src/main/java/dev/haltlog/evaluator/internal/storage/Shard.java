package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.terms.IntArrays;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * Some keys of a {@link TupleBitSet}, each with its set of values, all in one array: a hashed
 * directory of keys, and after it a block for each. A block is a hashed set of <em>words</em>,
 * where a word has a bit for each of 32 neighbouring values.
 *
 * <p>One thread writes while others read. What makes a thing visible, a directory entry's block or
 * a word's bits, is written last and read first. A full block or array is replaced, never reused.
 */
final class Shard {
  private static final long MIX = 0x9E3779B97F4A7C15L;

  /** The array's first cell holds the number of directory entries less 1. */
  private static final int DIRECTORY = 1;

  /**
   * A block's first cell holds its number of words above these bits, and in them log2 of its
   * capacity.
   */
  private static final int SIZE_BITS = 5;

  private static final int SIZE_MASK = (1 << SIZE_BITS) - 1;

  /** A directory entry is a block's offset, which is 0 if the entry is free, and then the key. */
  private final int stride;

  private volatile int[] cells;
  private int keys;
  private int used;

  /** The cells of the blocks that have not been outgrown. */
  private int live;

  Shard(int keyWidth) {
    this.stride = 1 + keyWidth;
    this.used = DIRECTORY + stride;
    this.cells = new int[used];
  }

  static long mix(long hash, int value) {
    return (Long.rotateLeft(hash, 29) + value) * MIX;
  }

  static long hash(int[] key, int from, int width) {
    long hash = 0;
    for (int column = 0; column < width; column++) {
      hash = mix(hash, key[from + column]);
    }
    return hash;
  }

  int cells() {
    return used;
  }

  /** For a key of one value, as are the next two. */
  boolean contains(long hash, int key, int value) {
    int[] array = cells;
    int block = block(array, hash, key);
    return block != 0 && has(array, block, value);
  }

  int words(long hash, int key) {
    int[] array = cells;
    int block = block(array, hash, key);
    return block == 0 ? 0 : array[block] >>> SIZE_BITS;
  }

  boolean copy(long hash, int key, Probe probe) {
    int[] array = cells;
    int block = block(array, hash, key);
    int end = block == 0 ? 0 : block + length(array[block]);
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
    int entry = find(array, hash, key, 0);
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
    int entry = find(array, hash, key, 0);
    if (entry >= 0) {
      int block = array[entry];
      int at = word(array, block, value >> 5);
      if (at > 0) {
        int bits = array[at];
        array[at] = bits | (1 << value);
        return array[at] != bits;
      }
      if (!isFull(array[block])) {
        put(array, block, value >> 5, 1 << value);
        return true;
      }
    }
    addInNewBlock(hash, key, value, entry < 0 ? 0 : (array[array[entry]] & SIZE_MASK) + 1);
    return true;
  }

  void forEach(java.util.function.ObjIntConsumer<int[]> visitor) {
    int[] array = cells;
    for (int entry = DIRECTORY; entry < DIRECTORY + (array[0] + 1) * stride; entry += stride) {
      int[] key = Arrays.copyOfRange(array, entry + 1, entry + stride);
      int block = array[entry];
      for (int at = block + 1; block != 0 && at < block + length(array[block]); at += 2) {
        for (int bits = array[at]; bits != 0; bits &= bits - 1) {
          visitor.accept(key, array[at + 1] << 5 | Integer.numberOfTrailingZeros(bits));
        }
      }
    }
  }

  private static int start(long hash) {
    return (int) (hash >>> 28) & Integer.MAX_VALUE >> 1;
  }

  /** The block of a key of one value, or 0. */
  private static int block(int[] array, long hash, int key) {
    for (int entry = start(hash); ; entry++) {
      int at = DIRECTORY + 2 * (entry & array[0]);
      int block = array[at];
      VarHandle.acquireFence();
      if (block == 0 || array[at + 1] == key) {
        return block;
      }
    }
  }

  private static boolean has(int[] array, int block, int value) {
    int at = word(array, block, value >> 5);
    return at > 0 && (array[at] & (1 << value)) != 0;
  }

  /** The offset of the word's bits; else minus that of a free place, or 0 if there is none. */
  private static int word(int[] array, int block, int word) {
    int size = array[block] & SIZE_MASK;
    int mask = (1 << size) - 1;
    int first = (word * 0x9E3779B9) >>> 1 >>> ~size;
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

  private static void put(int[] array, int block, int word, int bits) {
    int at = -word(array, block, word);
    array[at + 1] = word;
    array[block] += 1 << SIZE_BITS;
    VarHandle.releaseFence();
    array[at] = bits;
  }

  /** A block of a cache line or less may fill up; a larger one keeps its probes short. */
  private static boolean isFull(int header) {
    int capacity = 1 << header;
    return header >>> SIZE_BITS >= (capacity <= 4 ? capacity : capacity / 8 * 5);
  }

  private static int length(int header) {
    return 1 + (2 << header);
  }

  /** The entry's offset, or minus that of the free entry where it belongs. */
  private int find(int[] array, long hash, int[] key, int from) {
    for (int entry = start(hash); ; entry++) {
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

  private void addInNewBlock(long hash, int[] key, int value, int size) {
    int[] array = cells;
    boolean crowded = (keys + 1) * 8L > (array[0] + 1) * 5L;
    if (crowded || (long) used + length(size) > array.length) {
      array = compact(array, crowded ? 2 * (array[0] + 1) : array[0] + 1, length(size));
    }
    int entry = find(array, hash, key, 0);
    int block = used;
    used += length(size);
    live += length(size);
    array[block] = size;
    if (entry < 0) {
      keys++;
      System.arraycopy(key, 0, array, 1 - entry, stride - 1);
    } else {
      int old = array[entry];
      live -= length(array[old]);
      for (int at = old + 1; at < old + length(array[old]); at += 2) {
        if (array[at] != 0) {
          put(array, block, array[at + 1], array[at]);
        }
      }
    }
    put(array, block, value >> 5, 1 << value);
    VarHandle.releaseFence();
    array[Math.abs(entry)] = block;
  }

  /** Moves the live blocks to a new array, with room for as much again. */
  private int[] compact(int[] old, int entries, int needed) {
    used = IntArrays.length(DIRECTORY + (long) entries * stride, "a relation's keys");
    int[] array =
        new int[IntArrays.length(used + 2L * live + needed + entries / 4, "a relation's tuples")];
    array[0] = entries - 1;
    for (int entry = DIRECTORY; entry < DIRECTORY + (old[0] + 1) * stride; entry += stride) {
      if (old[entry] != 0) {
        int at = -find(array, hash(old, entry + 1, stride - 1), old, entry + 1);
        int length = length(old[old[entry]]);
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

package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.terms.Hash;
import dev.haltlog.evaluator.internal.terms.IntArrays;

/**
 * A map from {@code int} to {@code int}, in which 0 means absent.
 *
 * <p>Keys tend to be dense: node numbers, or terms in the order of their interning. While they are,
 * the table is a plain array. Otherwise it is a hash table of blocks of sixteen neighbouring keys.
 * It chooses its form anew each time that it must grow.
 */
final class IntTable {
  private static final int BLOCK_BITS = 4;
  private static final int BLOCK = 1 << BLOCK_BITS;
  private static final int MAX_CELLS_PER_KEY = 32;
  private static final int[] NONE = {};

  /** The numbers of the keys from {@link #base} on; empty while the table is hashed. */
  private int[] dense = NONE;

  private int base;

  /**
   * Open addressing. A slot is two cells: a key's upper bits, and its block's offset, which is 0 if
   * the slot is free.
   */
  private int[] directory = new int[8];

  /**
   * The block at offset 0 stays all 0, so a look-up that ends on a free slot needs no test of its
   * own.
   */
  private int[] blocks = new int[BLOCK];

  private int used = BLOCK;
  private int keys;
  private int least = Integer.MAX_VALUE;
  private int greatest = Integer.MIN_VALUE;

  /**
   * The key's number, or 0. The subtraction may overflow, but as the array covers no key beyond
   * {@code Integer.MAX_VALUE}, only the keys that it covers land in it.
   */
  int get(int key) {
    int index = key - base;
    return index >= 0 && index < dense.length ? dense[index] : hashed(key);
  }

  void put(int key, int number) {
    keys += get(key) == 0 ? 1 : 0;
    least = Math.min(least, key);
    greatest = Math.max(greatest, key);
    int index = key - base;
    if (index >= 0 && index < dense.length) {
      dense[index] = number;
    } else if (dense.length > 0 || used / BLOCK * 4 > directory.length) {
      rebuild(key, number);
    } else {
      putHashed(key, number);
    }
  }

  private int hashed(int key) {
    return blocks[directory[slot(key >> BLOCK_BITS) + 1] + (key & (BLOCK - 1))];
  }

  private void putHashed(int key, int number) {
    int slot = slot(key >> BLOCK_BITS);
    if (directory[slot + 1] == 0) {
      blocks = IntArrays.withRoom(blocks, (long) used + BLOCK, "an index's keys");
      directory[slot] = key >> BLOCK_BITS;
      directory[slot + 1] = used;
      used += BLOCK;
    }
    blocks[directory[slot + 1] + (key & (BLOCK - 1))] = number;
  }

  /**
   * Moves all entries and one more to whichever form suits the keys now, with room on the side
   * where they are growing.
   */
  private void rebuild(int key, int number) {
    int[] oldDense = dense;
    int[] oldDirectory = directory;
    int[] oldBlocks = blocks;
    int oldBase = base;
    long span = (long) greatest - least + 1;
    boolean isDense = span <= Math.min((long) MAX_CELLS_PER_KEY * keys, 1 << 29);
    long room = span / 2 + BLOCK;
    base = (int) Math.max(Integer.MIN_VALUE, least - (key == greatest ? 0 : room));
    dense =
        isDense
            ? new int
                [(int)
                    (Math.min(Integer.MAX_VALUE, greatest + (key == least ? 0 : room)) - base + 1)]
            : NONE;
    directory =
        new int[isDense ? 8 : Integer.highestOneBit(oldDense.length > 0 ? keys : used / BLOCK) * 8];
    blocks = new int[BLOCK];
    used = BLOCK;
    move(oldDense, 0, oldDense.length, oldBase);
    for (int slot = 0; slot < oldDirectory.length; slot += 2) {
      move(oldBlocks, oldDirectory[slot + 1], BLOCK, oldDirectory[slot] << BLOCK_BITS);
    }
    move(new int[] {number}, 0, 1, key);
  }

  private void move(int[] numbers, int from, int count, int firstKey) {
    for (int i = 0; i < count; i++) {
      if (numbers[from + i] != 0 && dense.length > 0) {
        dense[firstKey + i - base] = numbers[from + i];
      } else if (numbers[from + i] != 0) {
        putHashed(firstKey + i, numbers[from + i]);
      }
    }
  }

  private int slot(int upper) {
    int mask = directory.length - 1;
    int slot = ((int) ((upper * Hash.GOLDEN_RATIO_64) >>> 33) * 2) & mask;
    while (directory[slot + 1] != 0 && directory[slot] != upper) {
      slot = (slot + 2) & mask;
    }
    return slot;
  }
}

package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.terms.IntArrays;

/**
 * A map from {@code int} to {@code int}, in which 0 means absent.
 *
 * <p>Keys tend to be dense: node numbers, or terms in the order of their interning. While they are,
 * the table is a plain array. Otherwise it is a hash table. It chooses its form anew each time that
 * it must grow.
 */
final class IntTable {
  /** An array this short stays in the CPU's cache, so it may be mostly empty. */
  private static final int SHORT_SPAN = 1 << 20;

  private static final int MAX_CELLS_PER_KEY_IF_SHORT = 32;
  private static final int MAX_CELLS_PER_KEY = 6;

  /** Where keys are used in order, only a part of the array is needed at a time. */
  private static final int MAX_CELLS_PER_KEY_IN_ORDER = 16;

  private static final int MAX_SPAN = 1 << 29;
  private static final int MIN_ROOM = 16;
  private static final int[] NONE = {};

  /** Two free slots. It is never written, since its limit is 0. */
  private static final int[] NO_SLOTS = new int[4];

  /** Receives a key with its number. */
  @FunctionalInterface
  interface EntryVisitor {
    void visit(int key, int number);
  }

  /** The numbers of the keys from {@link #base} on; empty while the table is hashed. */
  private int[] dense = NONE;

  private int base;

  /**
   * Open addressing. A slot is two cells: a key, and its number, which is 0 if the slot is free.
   */
  private int[] slots = NO_SLOTS;

  /** The most keys that {@link #slots} takes. */
  private int hashedLimit;

  private int keys;
  private int least = Integer.MAX_VALUE;
  private int greatest = Integer.MIN_VALUE;

  private final int maxCellsPerKey;

  IntTable() {
    this(MAX_CELLS_PER_KEY);
  }

  private IntTable(int maxCellsPerKey) {
    this.maxCellsPerKey = maxCellsPerKey;
  }

  /** A table whose keys will mostly be used soon after their neighbours. */
  static IntTable forKeysInOrder() {
    return new IntTable(MAX_CELLS_PER_KEY_IN_ORDER);
  }

  /**
   * The key's number, or 0. The subtraction may overflow, but as the array covers no key beyond
   * {@code Integer.MAX_VALUE}, only the keys that it covers land in it.
   */
  int get(int key) {
    int index = key - base;
    return index >= 0 && index < dense.length ? dense[index] : slots[slot(key) + 1];
  }

  /** Sets a key's number, which must not be 0. */
  void put(int key, int number) {
    int index = key - base;
    if (index >= 0 && index < dense.length) {
      if (dense[index] == 0) {
        count(key);
      }
      dense[index] = number;
      return;
    }
    int slot = slot(key);
    if (slots[slot + 1] == 0) {
      count(key);
      if (keys > hashedLimit) {
        rebuild(key);
        place(key, number);
        return;
      }
      slots[slot] = key;
    }
    slots[slot + 1] = number;
  }

  /** Gives an empty table just the room for so many keys, between these two. */
  void reserve(int expected, int first, int last) {
    if (suitsArray(expected, (long) last - first + 1)) {
      base = first;
      dense = new int[last - first + 1];
    } else {
      useSlots(expected + 1L);
    }
  }

  /** Reads the cell where the search for a key starts, to bring it into the CPU's cache. */
  int touch(int key) {
    int index = key - base;
    return index >= 0 && index < dense.length ? dense[index] : slots[homeSlot(key)];
  }

  void forEach(EntryVisitor visitor) {
    for (int index = 0; index < dense.length; index++) {
      if (dense[index] != 0) {
        visitor.visit(base + index, dense[index]);
      }
    }
    for (int slot = 0; slot < slots.length; slot += 2) {
      if (slots[slot + 1] != 0) {
        visitor.visit(slots[slot], slots[slot + 1]);
      }
    }
  }

  private void count(int key) {
    keys++;
    least = Math.min(least, key);
    greatest = Math.max(greatest, key);
  }

  /**
   * Moves all entries to whichever form suits the keys now, with room on the side where they are
   * growing.
   */
  private void rebuild(int newKey) {
    int[] oldDense = dense;
    int[] oldSlots = slots;
    int oldBase = base;
    long span = (long) greatest - least + 1;
    if (suitsArray(keys, span)) {
      long room = span / 2 + MIN_ROOM;
      long last = Math.min(Integer.MAX_VALUE, greatest + (newKey == least ? 0 : room));
      base = (int) Math.max(Integer.MIN_VALUE, least - (newKey == greatest ? 0 : room));
      dense = new int[(int) (last - base + 1)];
      slots = NO_SLOTS;
      hashedLimit = 0;
    } else {
      useSlots(2L * keys);
    }
    for (int index = 0; index < oldDense.length; index++) {
      if (oldDense[index] != 0) {
        place(oldBase + index, oldDense[index]);
      }
    }
    for (int slot = 0; slot < oldSlots.length; slot += 2) {
      if (oldSlots[slot + 1] != 0) {
        place(oldSlots[slot], oldSlots[slot + 1]);
      }
    }
  }

  private boolean suitsArray(int keyCount, long span) {
    long cellsPerKey = span <= SHORT_SPAN ? MAX_CELLS_PER_KEY_IF_SHORT : maxCellsPerKey;
    return span <= Math.min(cellsPerKey * keyCount, MAX_SPAN);
  }

  /** Starts an empty hash table, which is 5/8 full when it has this many keys. */
  private void useSlots(long limit) {
    dense = NONE;
    slots = new int[IntArrays.length(2 * (limit * 8 / 5 + 2), "an index's keys")];
    hashedLimit = (int) limit;
  }

  /** Stores an entry that is counted already, and for which there is room. */
  private void place(int key, int number) {
    if (dense.length > 0) {
      dense[key - base] = number;
    } else {
      int slot = slot(key);
      slots[slot] = key;
      slots[slot + 1] = number;
    }
  }

  private int homeSlot(int key) {
    return 2 * TupleHash.slot(TupleHash.of(key), slots.length / 2);
  }

  /** The key's slot, or the free one where it belongs. */
  private int slot(int key) {
    int[] table = slots;
    int slot = homeSlot(key);
    while (table[slot + 1] != 0 && table[slot] != key) {
      slot = slot + 2 == table.length ? 0 : slot + 2;
    }
    return slot;
  }
}

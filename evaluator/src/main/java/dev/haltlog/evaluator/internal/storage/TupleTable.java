package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.terms.Hash;
import dev.haltlog.evaluator.internal.terms.IntArrays;
import java.util.Arrays;

/**
 * A hash set of tuples that numbers them in the order of their arrival, and is emptied in constant
 * time without giving up its memory. So it suits a join that fills it anew for each group. Only one
 * thread at a time may change it.
 */
public final class TupleTable {
  public static final int ABSENT = -1;

  private static final int MIN_SLOTS = 32;
  private static final int[] NONE = {};

  private final int width;
  private int[] cells = NONE;
  private int size;

  /**
   * Open addressing over the first {@code mask + 1} slots. A slot holds {@link #base} plus a
   * tuple's number, and is free if it holds less. So raising the base frees all slots.
   */
  private int[] slots = new int[MIN_SLOTS];

  private int mask = MIN_SLOTS - 1;
  private int base = 1;

  public TupleTable(int width) {
    this.width = width;
  }

  public int size() {
    return size;
  }

  public int get(int number, int column) {
    return cells[number * width + column];
  }

  /** Copies all tuples into the array, one after another. */
  public void copyTo(int[] array, int at) {
    System.arraycopy(cells, 0, array, at, size * width);
  }

  /** The tuple's number, or {@link #ABSENT}. Only its first {@code width} values count. */
  public int find(int[] tuple) {
    return Math.max(ABSENT, slots[slotOf(tuple)] - base);
  }

  /** The tuple's number, which is the old {@link #size} if the tuple is new. */
  public int intern(int[] tuple) {
    int slot = slotOf(tuple);
    if (slots[slot] >= base) {
      return slots[slot] - base;
    }
    int at = size * width;
    if (cells.length - at < width) {
      cells = IntArrays.withRoom(cells, (long) at + width, "the tuples of a join's own set");
    }
    for (int column = 0; column < width; column++) {
      cells[at + column] = tuple[column];
    }
    slots[slot] = base + size++;
    if (size * 2 > mask) {
      grow();
    }
    return size - 1;
  }

  /** Returns whether the tuple is new. */
  public boolean add(int[] tuple) {
    int before = size;
    return intern(tuple) == before;
  }

  /** Empties the table. After a small group it uses fewer slots, so that they stay in cache. */
  public void clear() {
    freeSlots();
    if (size * 16L < mask) {
      mask = Math.max(MIN_SLOTS - 1, mask >>> 2);
    }
    size = 0;
  }

  private void freeSlots() {
    base += size;
    if (base > Integer.MAX_VALUE / 2) {
      Arrays.fill(slots, 0);
      base = 1;
    }
  }

  private int slotOf(int[] tuple) {
    int slot = Hash.of(0, tuple, 0, width) & mask;
    while (slots[slot] >= base
        && !IntArrays.regionEquals(cells, (slots[slot] - base) * width, tuple, width)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    int length = IntArrays.length(2 * (mask + 1L), "the slots of a join's own set");
    if (length > slots.length) {
      slots = new int[length];
    }
    freeSlots();
    mask = length - 1;
    for (int number = 0; number < size; number++) {
      int slot = Hash.of(0, cells, number * width, width) & mask;
      while (slots[slot] >= base) {
        slot = (slot + 1) & mask;
      }
      slots[slot] = base + number;
    }
  }
}

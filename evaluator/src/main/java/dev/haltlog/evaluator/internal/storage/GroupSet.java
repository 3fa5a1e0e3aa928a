package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.terms.IntArrays;
import java.util.Arrays;

/**
 * Collects tuples that come in <em>groups</em>, where a tuple can repeat only one of its own group.
 * Only the present group is searched, so the table stays in the CPU's cache. For one thread.
 *
 * <p>The tuples are numbered from 1 through all groups, and a slot holds such a number. One from an
 * earlier group counts as free, so a new group clears nothing.
 */
final class GroupSet {
  private static final int MIN_SLOTS = 64;
  private static final int SLOTS_PER_TUPLE = 4;

  private final int width;
  private int[] cells;
  private int[] slots = new int[MIN_SLOTS];

  /** The slots in use less 1. They are few while the groups are small. */
  private int mask = MIN_SLOTS - 1;

  /** The tuples so far. */
  private int count;

  /** The tuples that are no longer in {@link #cells}. */
  private int cleared;

  /** The tuples of the earlier groups. */
  private int earlier;

  GroupSet(int width) {
    this.width = width;
    this.cells = new int[MIN_SLOTS * width];
  }

  /** The tuples since the last {@link #clear}, one after another. */
  int[] cells() {
    return cells;
  }

  /** The number of tuples since the last {@link #clear}. */
  int size() {
    return count - cleared;
  }

  /** Adds the tuple that starts at this offset, and returns whether it is new in its group. */
  boolean add(int[] tuples, int at) {
    int[] table = slots;
    int slot = homeSlot(tuples, at);
    for (; table[slot] > earlier; slot = (slot + 1) & mask) {
      if (isStored(table[slot], tuples, at)) {
        return false;
      }
    }
    int used = size() * width;
    if (used > cells.length - width) {
      cells = IntArrays.withRoom(cells, (long) used + width, "a group's tuples");
    }
    for (int column = 0; column < width; column++) {
      cells[used + column] = tuples[at + column];
    }
    table[slot] = ++count;
    if (count - earlier > mask / SLOTS_PER_TUPLE) {
      grow();
    }
    return true;
  }

  void endGroup() {
    if (mask >= MIN_SLOTS && count - earlier < mask / (8 * SLOTS_PER_TUPLE)) {
      mask >>>= 1;
    }
    earlier = count;
  }

  /** Lets go of the tuples. It must come between two groups. */
  void clear() {
    cleared = count;
  }

  private boolean isStored(int number, int[] tuples, int at) {
    int stored = (number - cleared - 1) * width;
    for (int column = 0; column < width; column++) {
      if (cells[stored + column] != tuples[at + column]) {
        return false;
      }
    }
    return true;
  }

  private int homeSlot(int[] tuples, int at) {
    return (int) (TupleHash.of(tuples, at, width) >>> 32) & mask;
  }

  private void grow() {
    int length = IntArrays.length(2L * (mask + 1), "a group's tuples");
    if (length > slots.length) {
      slots = new int[length];
    } else {
      Arrays.fill(slots, 0, length, 0);
    }
    mask = length - 1;
    for (int number = earlier + 1; number <= count; number++) {
      int slot = homeSlot(cells, (number - cleared - 1) * width);
      while (slots[slot] != 0) {
        slot = (slot + 1) & mask;
      }
      slots[slot] = number;
    }
  }
}

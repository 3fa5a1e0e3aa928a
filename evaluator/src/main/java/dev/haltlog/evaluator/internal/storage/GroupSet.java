package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.terms.Hash;
import dev.haltlog.evaluator.internal.terms.IntArrays;
import java.util.Arrays;

/**
 * Collects tuples that come in <em>groups</em>, where a tuple can repeat only one of its own group.
 * Only the present group is searched, so the table stays in the CPU's cache. For one thread.
 *
 * <p>A tuple is first only appended, and <em>waits</em>. {@link #settle} then hashes all that wait
 * in a few short loops, and drops the repeats. The tuples that are kept are numbered from 1 through
 * all groups. A number from an earlier group marks a free slot, so a new group clears nothing.
 */
final class GroupSet {
  private static final int MAX_WAITING = 512;
  private static final int MIN_SLOTS = 64;
  private static final int SLOTS_PER_TUPLE = 4;

  private final int width;
  private final int[] hashes = new int[MAX_WAITING];

  /** The kept tuples since the last {@link #clear}, and then the waiting ones. */
  private int[] cells;

  private int used;

  /** The value of {@link #used} at which no more tuples may wait. */
  private int limit;

  /** Open addressing. A slot is two cells: a tuple's number, and its hash. */
  private int[] slots = new int[2 * MIN_SLOTS];

  /** The slots in use. They are few while the groups are small. */
  private int capacity = MIN_SLOTS;

  /** The tuples kept so far. */
  private int count;

  /** Those that are no longer in {@link #cells}. */
  private int cleared;

  /** Those of the earlier groups. */
  private int earlier;

  GroupSet(int width) {
    this.width = width;
    this.limit = MAX_WAITING * width;
    this.cells = new int[limit];
  }

  /** The kept tuples since the last {@link #clear}, one after another. */
  int[] cells() {
    return cells;
  }

  /** The number of those tuples. */
  int size() {
    return count - cleared;
  }

  /** Appends the tuple that starts at this offset, and returns whether it is time to settle. */
  boolean append(int[] tuples, int at) {
    int end = used;
    for (int column = 0; column < width; column++) {
      cells[end++] = tuples[at + column];
    }
    used = end;
    return end == limit;
  }

  /** Drops the waiting tuples that repeat one of their group, and returns how many it keeps. */
  int settle() {
    int first = size() * width;
    int waiting = (used - first) / width;
    while ((long) (count - earlier + waiting) * SLOTS_PER_TUPLE > capacity) {
      grow();
    }
    Arrays.fill(hashes, 0, waiting, 0);
    for (int column = 0; column < width; column++) {
      mixIn(first + column, waiting);
    }
    int before = count;
    keepNew(first, waiting);
    used = size() * width;
    cells = IntArrays.withRoom(cells, used + (long) MAX_WAITING * width, "a group's tuples");
    limit = used + MAX_WAITING * width;
    return count - before;
  }

  /** It must come when no tuple waits. */
  void endGroup() {
    if (capacity > MIN_SLOTS && count - earlier < capacity / (8 * SLOTS_PER_TUPLE)) {
      capacity /= 2;
    }
    earlier = count;
  }

  /** Lets go of the tuples. It must come between two groups. */
  void clear() {
    cleared = count;
    used = 0;
    limit = MAX_WAITING * width;
  }

  private void mixIn(int firstCell, int tuples) {
    for (int i = 0; i < tuples; i++) {
      int product = (hashes[i] + cells[firstCell + i * width]) * Hash.GOLDEN_RATIO_32;
      hashes[i] = product ^ (product >>> Short.SIZE);
    }
  }

  private void keepNew(int firstCell, int tuples) {
    int[] table = slots;
    int mask = 2 * capacity - 1;
    int kept = count;
    for (int i = 0; i < tuples; i++) {
      int at = firstCell + i * width;
      int slot = homeSlot(hashes[i]);
      while (table[slot] > earlier && (table[slot + 1] != hashes[i] || !isAt(table[slot], at))) {
        slot = (slot + 2) & mask;
      }
      if (table[slot] <= earlier) {
        if (kept - count < i) {
          System.arraycopy(cells, at, cells, (kept - cleared) * width, width);
        }
        table[slot] = ++kept;
        table[slot + 1] = hashes[i];
      }
    }
    count = kept;
  }

  /** Whether the kept tuple with this number equals the one at this offset. */
  private boolean isAt(int number, int at) {
    int stored = (number - cleared - 1) * width;
    for (int column = 0; column < width; column++) {
      if (cells[stored + column] != cells[at + column]) {
        return false;
      }
    }
    return true;
  }

  private int homeSlot(int hash) {
    return 2 * ((hash * Hash.GOLDEN_RATIO_32) >>> (Integer.numberOfLeadingZeros(capacity) + 1));
  }

  /**
   * The slots beyond the capacity hold no tuple of the present group, so an empty one moves none.
   */
  private void grow() {
    int[] old = count == earlier ? new int[0] : Arrays.copyOf(slots, 2 * capacity);
    int length = IntArrays.length(4L * capacity, "a group's tuples");
    if (length > slots.length) {
      slots = new int[length];
    } else {
      Arrays.fill(slots, 0, old.length, 0);
    }
    capacity *= 2;
    for (int from = 0; from < old.length; from += 2) {
      if (old[from] > earlier) {
        int slot = homeSlot(old[from + 1]);
        while (slots[slot] > earlier) {
          slot = (slot + 2) & (length - 1);
        }
        slots[slot] = old[from];
        slots[slot + 1] = old[from + 1];
      }
    }
  }
}

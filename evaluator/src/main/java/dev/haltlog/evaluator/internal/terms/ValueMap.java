package dev.haltlog.evaluator.internal.terms;

/** A hash map from values to numbers that are not negative, with no object for an entry. */
public final class ValueMap {
  public static final int ABSENT = -1;

  /** Open addressing. A slot is a value and its number plus 1, which is 0 if the slot is free. */
  private int[] slots = new int[16];

  private int size;

  public boolean isEmpty() {
    return size == 0;
  }

  /** The value's number, or {@link #ABSENT}. */
  public int get(int value) {
    return slots[slot(slots, value) + 1] - 1;
  }

  /** The value's number; or else {@link #ABSENT}, and the value then has the given one. */
  public int putIfAbsent(int value, int number) {
    int slot = slot(slots, value);
    if (slots[slot + 1] != 0) {
      return slots[slot + 1] - 1;
    }
    slots[slot] = value;
    slots[slot + 1] = number + 1;
    if (++size * 3L > slots.length) {
      grow();
    }
    return ABSENT;
  }

  private static int slot(int[] slots, int value) {
    int mask = slots.length - 1;
    int slot = (Hash.finish(value) >>> Integer.numberOfLeadingZeros(mask)) & ~1;
    while (slots[slot + 1] != 0 && slots[slot] != value) {
      slot = (slot + 2) & mask;
    }
    return slot;
  }

  private void grow() {
    int[] larger = new int[IntArrays.length(2L * slots.length, "the distinct cells")];
    for (int old = 0; old < slots.length; old += 2) {
      if (slots[old + 1] != 0) {
        System.arraycopy(slots, old, larger, slot(larger, slots[old]), 2);
      }
    }
    slots = larger;
  }
}

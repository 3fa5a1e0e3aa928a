package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitReached;
import dev.haltlog.evaluator.internal.terms.Hash;

/** A hash set of tuples that numbers them in the order of their arrival. For one thread. */
public final class TupleSet {
  public static final int ABSENT = -1;

  private static final int MAX_SLOTS = 1 << 30;

  private final Rows rows;

  /** Open addressing. A slot holds a row's number plus 1, or 0 if it is free. */
  private int[] slots = new int[4];

  public TupleSet(int width) {
    rows = new Rows(width);
  }

  public Rows rows() {
    return rows;
  }

  public int size() {
    return rows.size();
  }

  /** The tuple's number, or {@link #ABSENT}. */
  public int find(int[] tuple) {
    return slots[slotOf(tuple)] - 1;
  }

  /** The tuple's number, which is the old {@link #size} if the tuple is new. */
  public int intern(int[] tuple) {
    int slot = slotOf(tuple);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    rows.add(tuple);
    slots[slot] = rows.size();
    if (rows.size() * 2 > slots.length) {
      rehash();
    }
    return rows.size() - 1;
  }

  /** Returns whether the tuple is new. */
  public boolean add(int[] tuple) {
    int before = rows.size();
    return intern(tuple) == before;
  }

  private int slotOf(int[] tuple) {
    int mask = slots.length - 1;
    int slot = Hash.of(0, tuple, 0, rows.width()) & mask;
    while (slots[slot] != 0 && !rows.holds(slots[slot] - 1, tuple)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void rehash() {
    if (slots.length == MAX_SLOTS) {
      throw LimitReached.capacity("a relation has more than " + MAX_SLOTS / 2 + " tuples");
    }
    int[] larger = new int[slots.length * 2];
    int mask = larger.length - 1;
    for (int row = 0; row < rows.size(); row++) {
      int slot = rows.hash(row) & mask;
      while (larger[slot] != 0) {
        slot = (slot + 1) & mask;
      }
      larger[slot] = row + 1;
    }
    slots = larger;
  }
}

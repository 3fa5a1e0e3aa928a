package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.terms.IntArrays;
import java.lang.invoke.VarHandle;

/**
 * A dictionary that numbers values from 0 in the order of their arrival, so that sparse values
 * become dense.
 *
 * <p>Threads add under its lock, and read without it. A slot's code is written after its value,
 * behind a release fence, and a table that grows is replaced when its copy is complete.
 */
final class ValueCodes {
  static final int ABSENT = -1;

  /** Open addressing. A slot is two cells: a code plus 1, or 0 if it is free, and its value. */
  private volatile int[] slots = new int[16];

  private int count;

  /** The value's code, or {@link #ABSENT}. */
  int find(int value) {
    int[] table = slots;
    for (int slot = homeSlot(table, value); ; slot = (slot + 2) & (table.length - 1)) {
      int codePlusOne = table[slot];
      VarHandle.acquireFence();
      if (codePlusOne == 0 || table[slot + 1] == value) {
        return codePlusOne - 1;
      }
    }
  }

  /** The value's code, which it gets now if it has none. */
  int intern(int value) {
    int code = find(value);
    return code == ABSENT ? add(value) : code;
  }

  private synchronized int add(int value) {
    int known = find(value);
    if (known != ABSENT) {
      return known;
    }
    int[] table = slots;
    // The table is kept sparse, since a search that goes on to a second slot is mispredicted.
    if (count * 8L >= table.length) {
      int[] larger = new int[IntArrays.length(2L * table.length, "a relation's values")];
      for (int slot = 0; slot < table.length; slot += 2) {
        if (table[slot] != 0) {
          enter(larger, table[slot + 1], table[slot]);
        }
      }
      table = larger;
      slots = larger;
    }
    enter(table, value, ++count);
    return count - 1;
  }

  private static void enter(int[] table, int value, int codePlusOne) {
    int slot = homeSlot(table, value);
    while (table[slot] != 0) {
      slot = (slot + 2) & (table.length - 1);
    }
    table[slot + 1] = value;
    VarHandle.releaseFence();
    table[slot] = codePlusOne;
  }

  private static int homeSlot(int[] table, int value) {
    return (int) (TupleHash.of(value) >>> 32) & (table.length - 2);
  }
}

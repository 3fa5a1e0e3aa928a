package dev.haltlog.evaluator.internal.terms;

import java.lang.invoke.VarHandle;
import java.util.function.IntFunction;

/**
 * Finds records by the hash of their terms. One thread at a time adds, and any number read without
 * a lock: a slot's value is written last, behind a release fence, and a table that grows is
 * replaced when its copy is complete.
 */
final class TermHashTable {
  /** Open addressing. A slot is two cells: a term's value, or 0 if it is free, and its hash. */
  private volatile int[] slots = new int[16];

  private int count;

  TermHashTable copy() {
    TermHashTable copy = new TermHashTable();
    copy.slots = slots.clone();
    copy.count = count;
    return copy;
  }

  /** The term's value, or {@link TermStore#MISSING}. */
  int find(TermRecords records, int hash, int functor, int[] arguments, int arity) {
    int[] table = slots;
    for (int slot = homeSlot(table, hash); ; slot = (slot + 2) & (table.length - 1)) {
      int value = table[slot];
      if (value == 0) {
        return TermStore.MISSING;
      }
      VarHandle.acquireFence();
      if (table[slot + 1] == hash && records.holds(value, functor, arguments, arity)) {
        return value;
      }
    }
  }

  /** Adds a term that the table lacks. */
  void add(int hash, int value) {
    int[] table = slots;
    if (++count * 8L > table.length * 3L) {
      int[] larger = new int[IntArrays.length(2L * table.length, "the terms")];
      for (int slot = 0; slot < table.length; slot += 2) {
        if (table[slot] != 0) {
          enter(larger, table[slot + 1], table[slot]);
        }
      }
      slots = larger;
      table = larger;
    }
    enter(table, hash, value);
  }

  /** Adds each term to the table that its hash chooses. */
  void distribute(IntFunction<TermHashTable> tableOfHash) {
    int[] table = slots;
    for (int slot = 0; slot < table.length; slot += 2) {
      if (table[slot] != 0) {
        tableOfHash.apply(table[slot + 1]).add(table[slot + 1], table[slot]);
      }
    }
  }

  private static void enter(int[] table, int hash, int value) {
    int slot = homeSlot(table, hash);
    while (table[slot] != 0) {
      slot = (slot + 2) & (table.length - 1);
    }
    table[slot + 1] = hash;
    VarHandle.releaseFence();
    table[slot] = value;
  }

  private static int homeSlot(int[] table, int hash) {
    return (2 * hash) & (table.length - 1);
  }
}

package dev.haltlog.evaluator.internal.terms;

import java.util.Arrays;

/**
 * Numbers the strings and decimals of a store, in a hash table that needs no object for an entry.
 *
 * <p>Only a thread that holds the store's lock adds to it, but any may call {@link #get} at any
 * time: an entry never changes, and {@link #objects} is written after the entry.
 */
final class ObjectInterner {
  private volatile Object[] objects = {};
  private int count;

  /**
   * Open addressing. A slot is two cells: an object's number plus 1, or 0 if the slot is free, and
   * its hash.
   */
  private int[] slots = new int[16];

  /**
   * The hash of a string. Unlike {@link String#hashCode}, it has no families of short strings that
   * collide.
   */
  static int hash(String text) {
    long hash = 0;
    for (int i = 0; i < text.length(); i++) {
      hash = Hash.step(hash, text.charAt(i));
    }
    return Hash.finish(hash);
  }

  int size() {
    return count;
  }

  Object get(int number) {
    return objects[number];
  }

  /** The object's number, which is the old {@link #size} if the object is new. */
  int intern(Object payload, int hash) {
    int slot = slot(payload, hash);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    Object[] all = count < objects.length ? objects : Arrays.copyOf(objects, 2 * count + 4);
    all[count] = payload;
    objects = all;
    slots[slot] = ++count;
    slots[slot + 1] = hash;
    if (count * 4L > slots.length) {
      grow();
    }
    return count - 1;
  }

  private int slot(Object payload, int hash) {
    int mask = slots.length - 1;
    int slot = (hash * 2) & mask;
    while (slots[slot] != 0 && (slots[slot + 1] != hash || !payload.equals(get(slots[slot] - 1)))) {
      slot = (slot + 2) & mask;
    }
    return slot;
  }

  private void grow() {
    int[] larger = new int[IntArrays.length(2L * slots.length, "the strings and decimals")];
    int mask = larger.length - 1;
    for (int old = 0; old < slots.length; old += 2) {
      if (slots[old] != 0) {
        int slot = (slots[old + 1] * 2) & mask;
        while (larger[slot] != 0) {
          slot = (slot + 2) & mask;
        }
        larger[slot] = slots[old];
        larger[slot + 1] = slots[old + 1];
      }
    }
    slots = larger;
  }
}

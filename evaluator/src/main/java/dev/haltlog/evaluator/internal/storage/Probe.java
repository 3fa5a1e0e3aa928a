package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.terms.IntArrays;

/**
 * Tests one thread's tuples of one or two columns against a relation, at one place in a join.
 *
 * <p>A join tends to ask about one key many times in a row. Once that has cost as much as a copy
 * would, the key's values are copied into a plain bitmap, which answers with one read. The copy
 * holds every visible tuple of the key, and may lack those that wait for the next round.
 */
public final class Probe {
  private static final int FIRST_PATIENCE = 4;
  private static final int MAX_WORDS = 1 << 17;

  private final Relation relation;
  private final TupleBitSet bits;

  /** The relation's visible rows when it was last looked at. */
  private int visible;

  private int key;
  private boolean isCopied;
  private boolean isSized;

  /** The tests of this key that are left before the next decision. */
  private int patience = FIRST_PATIENCE;

  /** The words from {@link #base} on. All are 0 but those that {@link #touched} lists. */
  private int[] words = new int[64];

  private int base;
  private int[] touched = new int[16];
  private int touchedCount;

  Probe(Relation relation, TupleBitSet bits) {
    this.relation = relation;
    this.bits = bits;
  }

  /** Must be called between a new round and the next test. */
  public void refresh() {
    if (visible != relation.visibleEnd()) {
      visible = relation.visibleEnd();
      moveTo(key);
    }
  }

  public boolean contains(int only) {
    return contains(TupleBitSet.loneKey(only), only);
  }

  public boolean contains(int first, int second) {
    if (first != key || !isCopied) {
      return lookUp(first, second);
    }
    int index = (second >> 5) - base;
    return index >= 0 && index < words.length && (words[index] & (1 << second)) != 0;
  }

  public boolean isKnown(int only) {
    return isKnown(TupleBitSet.loneKey(only), only);
  }

  /** As {@link #contains}, for a caller that goes on to add the tuple if it is missing. */
  public boolean isKnown(int first, int second) {
    return contains(first, second) || (isCopied && remember(first, second));
  }

  private boolean remember(int first, int second) {
    if (!copy(second >> 5, 1 << second)) {
      return bits.contains(first, second);
    }
    return false;
  }

  private boolean lookUp(int first, int second) {
    if (first != key) {
      moveTo(first);
    } else if (--patience == 0) {
      decide();
    }
    return bits.contains(first, second);
  }

  private void moveTo(int next) {
    while (touchedCount > 0) {
      words[touched[--touchedCount]] = 0;
    }
    key = next;
    isCopied = false;
    isSized = false;
    patience = FIRST_PATIENCE;
  }

  private void decide() {
    patience = isSized ? 0 : bits.words(key) / 2;
    isSized = true;
    if (patience == 0) {
      isCopied = bits.copy(key, this);
    }
  }

  /** Adds values to the copy. Returns false if they lie too far from the rest for a bitmap. */
  boolean copy(int word, int values) {
    if ((word < base || word - base >= words.length) && !widen(word)) {
      return false;
    }
    if (words[word - base] == 0) {
      touched = IntArrays.withRoom(touched, touchedCount + 1L, "a key's values");
      touched[touchedCount++] = word - base;
    }
    words[word - base] |= values;
    return true;
  }

  private boolean widen(int word) {
    if (touchedCount == 0) {
      base = word - words.length / 2;
      return true;
    }
    int least = Math.min(word, base);
    int span = Math.max(word, base + words.length - 1) - least + 1;
    if (span > MAX_WORDS) {
      return false;
    }
    int[] wider = new int[2 * span];
    int widerBase = word < base ? least - span : least;
    for (int i = 0; i < touchedCount; i++) {
      int values = words[touched[i]];
      touched[i] += base - widerBase;
      wider[touched[i]] = values;
    }
    words = wider;
    base = widerBase;
    return true;
  }
}

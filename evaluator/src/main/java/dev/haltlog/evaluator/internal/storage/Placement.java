package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.terms.TermStore;

/**
 * Gives each tuple a place in a {@link FirstRowSet}. Few tuples should share a place, and those
 * that are derived together should have neighbouring ones. Immutable.
 */
sealed interface Placement permits Placement.ByYoungestTerm, PackedColumns {
  /** The place of the tuple that starts at this offset, or -1 if it has none. */
  int of(int[] cells, int at);

  /**
   * Places a tuple by its <em>youngest</em> term, the one that was interned last. Where rules build
   * terms, that one is mostly new itself.
   *
   * @param firstNewTerm the value of the first term that counts
   */
  record ByYoungestTerm(int width, int firstNewTerm) implements Placement {
    @Override
    public int of(int[] cells, int at) {
      int youngest = firstNewTerm - 1;
      for (int column = 0; column < width; column++) {
        int value = cells[at + column];
        youngest = TermStore.isInline(value) ? youngest : Math.max(youngest, value);
      }
      return youngest - firstNewTerm;
    }
  }
}

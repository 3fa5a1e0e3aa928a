package dev.haltlog.evaluator.internal.terms;

/** An {@code int} for each term that a store held when the map was made. */
public final class TermMap {
  private final int[] byOffset;

  TermMap(int cells) {
    byOffset = new int[cells];
  }

  /** The entry of a stored term, or {@code inline} for an integer that is its own value. */
  public int get(int value, int inline) {
    return TermStore.isInline(value) ? inline : byOffset[value - TermStore.MISSING];
  }

  void put(int value, int entry) {
    byOffset[value - TermStore.MISSING] = entry;
  }
}

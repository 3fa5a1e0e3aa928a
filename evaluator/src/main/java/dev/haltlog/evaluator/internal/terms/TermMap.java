package dev.haltlog.evaluator.internal.terms;

/** An {@code int} for each term that a store held when the map was made. */
public final class TermMap {
  private final int[] entries;

  TermMap(int terms) {
    entries = new int[terms];
  }

  /** The entry of a stored term, or {@code inline} for an integer that is its own value. */
  public int get(int value, int inline) {
    return TermStore.isInline(value) ? inline : entries[value - TermStore.MISSING];
  }

  /** Replaces each stored term in the tuple by its entry. */
  public void apply(int[] tuple) {
    for (int column = 0; column < tuple.length; column++) {
      tuple[column] = get(tuple[column], tuple[column]);
    }
  }

  int size() {
    return entries.length;
  }

  void put(int value, int entry) {
    entries[value - TermStore.MISSING] = entry;
  }
}

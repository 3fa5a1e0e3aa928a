package dev.haltlog.evaluator.internal.terms;

/**
 * A map to {@code int} from each term that a store held when {@link TermStore#fold} made the map.
 */
public final class TermMap {
  private final int[] entries;

  TermMap(int terms) {
    entries = new int[terms];
  }

  /** The entry of a stored term. Inline integers have none, and give {@code inline}. */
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

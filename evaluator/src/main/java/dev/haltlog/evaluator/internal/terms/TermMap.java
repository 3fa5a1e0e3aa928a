package dev.haltlog.evaluator.internal.terms;

/**
 * A map to {@code int} from the terms that a store held when {@link TermStore#fold} made the map.
 */
public final class TermMap {
  private final int[] ofScalars;
  private final int[] ofRecords;

  TermMap(int scalars, int records) {
    ofScalars = new int[scalars];
    ofRecords = new int[records];
  }

  /** The entry of a term, or {@code otherwise} for one that has none, such as an inline integer. */
  public int get(int value, int otherwise) {
    if (TermStore.isInline(value)) {
      return otherwise;
    }
    if (value >= TermStore.FIRST_RECORD) {
      return ofRecords[value - TermStore.FIRST_RECORD];
    }
    return ofScalars.length == 0 ? otherwise : ofScalars[value - TermStore.MISSING];
  }

  /** Replaces each stored term in the tuple by its entry. */
  public void apply(int[] tuple) {
    for (int column = 0; column < tuple.length; column++) {
      tuple[column] = get(tuple[column], tuple[column]);
    }
  }

  int records() {
    return ofRecords.length;
  }

  void put(int value, int entry) {
    if (value >= TermStore.FIRST_RECORD) {
      ofRecords[value - TermStore.FIRST_RECORD] = entry;
    } else {
      ofScalars[value - TermStore.MISSING] = entry;
    }
  }
}

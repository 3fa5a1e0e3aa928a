package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.List;

/** Reads an index's key from a row. For one thread at a time. */
final class KeyReader {
  private final TermStore terms;
  private final int[] columns;
  private final int[][] descents;
  private final int[] key;

  KeyReader(List<KeyPath> paths, TermStore terms) {
    this.terms = terms;
    this.columns = paths.stream().mapToInt(KeyPath::column).toArray();
    this.descents =
        paths.stream()
            .map(it -> it.descent().stream().mapToInt(step -> step).toArray())
            .toArray(int[][]::new);
    this.key = new int[paths.size()];
  }

  /** The key that was read last. */
  int[] key() {
    return key;
  }

  /** The column that is the whole key, or -1 if there is none. */
  int plainColumn() {
    return columns.length == 1 && descents[0].length == 0 ? columns[0] : -1;
  }

  /**
   * Reads the row that starts at this offset, and returns whether its terms have the key's shape.
   */
  boolean read(int[] page, int offset) {
    for (int i = 0; i < key.length; i++) {
      int value = page[offset + columns[i]];
      int[] descent = descents[i];
      for (int step = 0; step < descent.length; step += 2) {
        if (terms.functor(value) != descent[step]) {
          return false;
        }
        value = terms.argument(value, descent[step + 1]);
      }
      key[i] = value;
    }
    return true;
  }
}

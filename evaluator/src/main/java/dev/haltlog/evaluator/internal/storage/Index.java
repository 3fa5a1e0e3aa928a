package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.Watch;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.Arrays;
import java.util.List;

/**
 * Finds a relation's visible rows by key. The rows of one key form a chain, newest first. A row
 * whose terms lack the shape that a key path expects is in no chain.
 */
public final class Index {
  public static final int END = -1;

  private final Relation relation;
  private final TermStore terms;
  private final int[] columns;
  private final int[][] descents;
  private final TupleSet keys;
  private int[] newest = {};
  private int[] older = {};
  private int covered;

  Index(Relation relation, List<KeyPath> paths, TermStore terms) {
    this.relation = relation;
    this.terms = terms;
    this.keys = new TupleSet(paths.size());
    this.columns = new int[paths.size()];
    this.descents = new int[paths.size()][];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = paths.get(i).column();
      descents[i] = paths.get(i).descent().stream().mapToInt(step -> step).toArray();
    }
  }

  /** The newest row with this key, or {@link #END}. */
  public int first(int[] key, Watch watch) {
    if (covered < relation.visibleEnd()) {
      catchUp(watch);
    }
    int number = keys.find(key);
    return number == TupleSet.ABSENT ? END : newest[number];
  }

  /** The next older row with the same key, or {@link #END}. */
  public int next(int row) {
    return older[row];
  }

  private void catchUp(Watch watch) {
    int end = relation.visibleEnd();
    if (end > older.length) {
      older = Arrays.copyOf(older, Math.max(end, older.length + older.length / 2));
    }
    int[] key = new int[columns.length];
    for (; covered < end; covered++) {
      watch.tick();
      if (readKey(covered, key)) {
        int known = keys.size();
        int number = keys.intern(key);
        if (number == newest.length) {
          newest = Arrays.copyOf(newest, number + number / 2 + 4);
        }
        older[covered] = number == known ? END : newest[number];
        newest[number] = covered;
      }
    }
  }

  private boolean readKey(int row, int[] key) {
    for (int i = 0; i < key.length; i++) {
      int value = relation.rows().get(row, columns[i]);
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

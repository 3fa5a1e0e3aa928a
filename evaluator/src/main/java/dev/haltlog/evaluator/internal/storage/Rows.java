package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.Halt;
import dev.haltlog.evaluator.internal.terms.Hash;
import java.util.Arrays;

/** An append-only list of tuples of one width, in one flat array. */
public final class Rows {
  private static final int MOST_CELLS = Integer.MAX_VALUE - 16;

  private final int width;
  private int[] cells = {};
  private int size;

  public Rows(int width) {
    this.width = width;
  }

  public int width() {
    return width;
  }

  public int size() {
    return size;
  }

  public int get(int row, int column) {
    return cells[row * width + column];
  }

  public void add(int[] tuple) {
    long needed = (size + 1L) * width;
    if (needed > cells.length) {
      if (needed > MOST_CELLS) {
        throw Halt.capacity("a relation has more than " + MOST_CELLS + " values");
      }
      cells = Arrays.copyOf(cells, (int) Math.min(MOST_CELLS, needed + needed / 2));
    }
    System.arraycopy(tuple, 0, cells, size++ * width, width);
  }

  boolean holds(int row, int[] tuple) {
    return Hash.same(cells, row * width, tuple, width);
  }

  int hash(int row) {
    return Hash.of(0, cells, row * width, width);
  }
}

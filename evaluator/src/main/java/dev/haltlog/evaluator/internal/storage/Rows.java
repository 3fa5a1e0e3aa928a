package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitReached;
import dev.haltlog.evaluator.internal.terms.Hash;
import dev.haltlog.evaluator.internal.terms.IntArrays;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * An append-only list of tuples of one width. They lie in pages, so growing copies at most the
 * first page.
 *
 * <p>One thread at a time appends. Others may meanwhile read, without a lock, the rows that were
 * there when they were handed the list or its size. Appending writes no such row, and a first page
 * or a table of pages that grows is replaced by a complete copy through a volatile field. Only
 * {@link RowClustering} moves rows, and only those that no reader knows of yet.
 */
public final class Rows {
  public static final int PAGE_BITS = 13;
  public static final int PAGE_MASK = (1 << PAGE_BITS) - 1;

  private static final int MAX_ROWS = 1 << 30;

  private final int width;

  /** The same object in a list and in all its {@link #frozen} prefixes. */
  private final Object lineage;

  /** The first page starts short and doubles, since most relations are small. */
  private volatile int[][] pages = {{}};

  private int[] last = {};
  private int used;
  private int size;

  public Rows(int width) {
    this(width, new Object());
  }

  private Rows(int width, Object lineage) {
    this.width = width;
    this.lineage = lineage;
  }

  /**
   * A read-only snapshot of the rows so far. It shares their pages with this list, which may go on
   * growing.
   */
  public Rows frozen() {
    Rows prefix = new Rows(width, lineage);
    prefix.pages = pages.clone();
    prefix.size = size;
    return prefix;
  }

  /** Whether the other is known to be an earlier state of this list. */
  public boolean startsWith(Rows other) {
    return lineage.equals(other.lineage) && other.size <= size;
  }

  public int width() {
    return width;
  }

  public int size() {
    return size;
  }

  public int get(int row, int column) {
    return page(row)[(row & PAGE_MASK) * width + column];
  }

  /** Copies a row into the tuple. */
  public void copy(int row, int[] tuple) {
    int[] page = page(row);
    for (int column = 0, at = (row & PAGE_MASK) * width; column < width; column++) {
      tuple[column] = page[at + column];
    }
  }

  /** Visits the rows from {@code first} on, in an array that is reused. */
  public void forEach(int first, Consumer<int[]> visitor) {
    int[] tuple = new int[width];
    for (int row = first; row < size; row++) {
      copy(row, tuple);
      visitor.accept(tuple);
    }
  }

  /** The array that holds the row, from {@code (row & PAGE_MASK) * width} on. */
  public int[] page(int row) {
    return pages[row >>> PAGE_BITS];
  }

  public void add(int[] tuple) {
    if (used + width > last.length) {
      makeRoom();
    }
    for (int column = 0; column < width; column++) {
      last[used++] = tuple[column];
    }
    size++;
  }

  /** Appends the first {@code count} tuples that lie one after another in the array. */
  public void addAll(int[] tuples, int count) {
    for (int done = 0; done < count; ) {
      if (used + width > last.length) {
        makeRoom();
      }
      int fitting = width == 0 ? count : Math.min(count - done, (last.length - used) / width);
      System.arraycopy(tuples, done * width, last, used, fitting * width);
      used += fitting * width;
      size += fitting;
      done += fitting;
    }
  }

  /** Fills the array with the rows from {@code first} on. */
  void read(int first, int[] cells) {
    for (int row = first, done = 0; done < cells.length; row = (row | PAGE_MASK) + 1) {
      int start = (row & PAGE_MASK) * width;
      int length = Math.min(cells.length - done, page(row).length - start);
      System.arraycopy(page(row), start, cells, done, length);
      done += length;
    }
  }

  boolean holds(int row, int[] tuple) {
    return IntArrays.regionEquals(page(row), (row & PAGE_MASK) * width, tuple, width);
  }

  int hash(int row) {
    return Hash.of(0, page(row), (row & PAGE_MASK) * width, width);
  }

  private void makeRoom() {
    if (size <= PAGE_MASK) {
      last = Arrays.copyOf(last, Math.max(2, 2 * size) * width);
      pages = new int[][] {last};
      return;
    }
    if (size == MAX_ROWS) {
      throw LimitReached.capacity("a relation has more than " + MAX_ROWS + " tuples");
    }
    int index = size >>> PAGE_BITS;
    int[][] all = index < pages.length ? pages : Arrays.copyOf(pages, 2 * index);
    last = new int[IntArrays.length((PAGE_MASK + 1L) * width, "a page's tuples")];
    used = 0;
    all[index] = last;
    pages = all;
  }
}

package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.terms.IntArrays;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A covering hash index, by which joins find a relation's visible rows by key. Each key has one
 * <em>block</em> in a shared array, the pool: a header, and then for each row, oldest first, a copy
 * of the columns that the join loads. So a join reads its matches in sequence. A row whose terms
 * lack the shape that a {@link KeyPath} expects is left out.
 *
 * <p>An index starts empty and lags behind its relation. It changes only in {@link #update}, which
 * is never called while a join reads it, so reading needs no lock.
 */
public final class Index implements AccessPath {
  /**
   * The cells of a block before its entries. Block 0 is empty, and stands for every missing key.
   */
  private static final int HEADER = 3;

  // A block's header. Its capacity is the least power of two that holds COUNT.
  private static final int COUNT = 0;
  private static final int OLD_COUNT = 1;

  /**
   * The relation's {@code oldEnd} in the round when the block last got a row of the delta. In that
   * round, {@link #OLD_COUNT} entries are old, and in any later one all are. So a new round touches
   * no block.
   */
  private static final int DELTA_START = 2;

  private final Relation relation;
  private final TermStore terms;
  private final int[] keyColumns;
  private final int[][] descents;
  private final int[] columns;

  /** Numbers the keys of several values, so that {@link #blocks} can take the number as its key. */
  private final @Nullable TupleSet compoundKeys;

  private final IntTable blocks = new IntTable();

  /**
   * For the logarithm of each capacity, a free list of the blocks that were outgrown, linked
   * through their first cell.
   */
  private final int[] free = new int[Integer.SIZE];

  private final int[] key;
  private int[] pool = new int[HEADER];
  private int used = HEADER;

  /** The number of rows that are indexed. */
  private int covered;

  Index(Relation relation, List<KeyPath> paths, List<Integer> columns, TermStore terms) {
    this.relation = relation;
    this.terms = terms;
    this.columns = columns.stream().mapToInt(it -> it).toArray();
    this.keyColumns = paths.stream().mapToInt(KeyPath::column).toArray();
    this.descents =
        paths.stream()
            .map(it -> it.descent().stream().mapToInt(step -> step).toArray())
            .toArray(int[][]::new);
    this.compoundKeys = paths.size() > 1 ? new TupleSet(paths.size()) : null;
    this.key = new int[paths.size()];
  }

  /** The array that holds the block's entries. */
  public int[] page(int block) {
    return pool;
  }

  /** Where in its {@link #page} the block's first entry lies. */
  public int start(int block) {
    return block + HEADER;
  }

  /** The block of a key of one value. */
  public int block(int key) {
    return blocks.get(key);
  }

  public int block(int[] key) {
    return blocks.get(compoundKeys == null ? key[0] : compoundKeys.find(key));
  }

  public int count(int block) {
    return pool[block + COUNT];
  }

  /** The number of entries that are not from the delta. */
  public int oldCount(int block) {
    return pool[block + (pool[block + DELTA_START] == relation.oldEnd() ? OLD_COUNT : COUNT)];
  }

  @Override
  public int backlog() {
    return relation.visibleEnd() - covered;
  }

  @Override
  public void update(LimitPoller poller) {
    Rows rows = relation.rows();
    for (int end = relation.visibleEnd(); covered < end; covered++) {
      poller.countWork();
      add(
          rows.page(covered),
          (covered & Rows.PAGE_MASK) * rows.width(),
          covered >= relation.oldEnd());
    }
  }

  private void add(int[] page, int row, boolean isDelta) {
    if (!readKey(page, row)) {
      return;
    }
    int keyNumber = compoundKeys == null ? key[0] : compoundKeys.intern(key);
    int block = blocks.get(keyNumber);
    int count = pool[block + COUNT];
    if (block == 0 || (columns.length > 0 && isFull(count))) {
      block = grow(block, count);
      blocks.put(keyNumber, block);
    }
    if (isDelta && pool[block + DELTA_START] != relation.oldEnd()) {
      pool[block + DELTA_START] = relation.oldEnd();
      pool[block + OLD_COUNT] = count;
    }
    int at = block + HEADER + count * columns.length;
    for (int column : columns) {
      pool[at++] = page[row + column];
    }
    pool[block + COUNT] = count + 1;
  }

  /**
   * Whether a block with this many entries is full: the count is a power of two, so clearing its
   * lowest bit leaves 0.
   */
  private static boolean isFull(int count) {
    return (count & (count - 1)) == 0;
  }

  /** Copies a full block into one of twice its capacity, or block 0 into one for a single entry. */
  private int grow(int full, int count) {
    int log2Capacity = Integer.SIZE - Integer.numberOfLeadingZeros(count);
    int block = free[log2Capacity];
    if (block != 0) {
      free[log2Capacity] = pool[block];
    } else {
      block = used;
      long end = used + HEADER + ((long) columns.length << log2Capacity);
      pool = IntArrays.withRoom(pool, end, "an index's entries");
      used = (int) end;
    }
    System.arraycopy(pool, full, pool, block, HEADER + count * columns.length);
    if (full == 0) {
      pool[block + DELTA_START] = -1;
    } else {
      pool[full] = free[log2Capacity - 1];
      free[log2Capacity - 1] = full;
    }
    return block;
  }

  private boolean readKey(int[] page, int row) {
    for (int i = 0; i < key.length; i++) {
      int value = page[row + keyColumns[i]];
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

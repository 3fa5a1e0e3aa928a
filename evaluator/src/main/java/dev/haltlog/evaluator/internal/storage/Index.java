package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.control.LimitReached;
import dev.haltlog.evaluator.internal.control.Techniques;
import dev.haltlog.evaluator.internal.terms.IntArrays;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.Arrays;
import java.util.List;

/**
 * A covering hash index, by which joins find a relation's visible rows by key. Each key has one
 * <em>block</em>: a header, and then for each row, oldest first, an <em>entry</em> with a copy of
 * the columns that the join loads. So a join reads its matches in sequence. A row whose terms lack
 * the shape that a {@link KeyPath} expects is left out.
 *
 * <p>An index that starts on many rows gets blocks of just their size, from a {@link BulkIndexer}.
 * Any other block has room for a power of two of entries, and moves when it is full.
 */
public final class Index implements AccessPath, Prefetcher.Target {
  // A block's header. Block 0 is empty, and stands for every missing key.
  private static final int COUNT = 0;

  /** The number of entries that are from the delta, beside the bit {@link #EXACT}. */
  private static final int DELTA_COUNT = 1;

  private static final int HEADER = 2;

  /** Marks a block that has no room beyond its entries. */
  private static final int EXACT = Integer.MIN_VALUE;

  private static final int MIN_BULK_ROWS = 4096;

  /** The rows whose keys are brought into the CPU's cache together. It divides a page. */
  static final int BATCH_ROWS = 256;

  // A shorter batch does not repay the extra loops, and a smaller index stays in the cache.
  private static final int MIN_TOUCHED_ROWS = 32;
  private static final int MIN_TOUCHED_SIZE = 1 << 18;

  private final Relation relation;
  private final Rows rows;
  private final KeyReader keys;
  private final int[] columns;
  private KeyDirectory blocks;
  private BlockPool pool = new BlockPool(HEADER);

  /**
   * For the logarithm of each capacity, a free list of the blocks that were outgrown, linked
   * through their first cell.
   */
  private final int[] free = new int[Integer.SIZE];

  /** The blocks whose {@link #DELTA_COUNT} must be cleared when the next round starts. */
  private int[] changedBlocks = {};

  private int changedCount;

  /** The relation's {@code oldEnd} at the last update. While it is 0, all entries are new. */
  private int oldEnd;

  /** The number of rows that are indexed. */
  private int covered;

  private int coveredRemovals;

  /** What was read only to fill the cache. Storing it keeps the JVM from dropping the reads. */
  private int[] touched = {};

  Index(Relation relation, List<KeyPath> paths, List<Integer> columns, TermStore terms) {
    this.relation = relation;
    this.rows = relation.rows();
    this.keys = new KeyReader(paths, terms);
    this.columns = columns.stream().mapToInt(it -> it).toArray();
    this.blocks = new KeyDirectory(paths.size(), relation.techniques());
  }

  /** The block of a key of one value. */
  public int block(int key) {
    return blocks.get(key);
  }

  public int block(int[] key) {
    return blocks.get(key);
  }

  /** The array that holds the block's entries. */
  public int[] page(int block) {
    return pool.page(block);
  }

  /** Where in its {@link #page} the block's first entry lies. */
  public int start(int block) {
    return BlockPool.offset(block) + HEADER;
  }

  public int count(int block) {
    return pool.page(block)[BlockPool.offset(block) + COUNT];
  }

  /** The number of entries that are not from the delta. */
  public int oldCount(int block) {
    return oldEnd == 0
        ? 0
        : count(block) - (pool.page(block)[BlockPool.offset(block) + DELTA_COUNT] & ~EXACT);
  }

  @Override
  public int backlog() {
    return relation.visibleEnd() - covered;
  }

  @Override
  public void update(LimitPoller poller) {
    if (oldEnd != relation.oldEnd()) {
      forgetDelta();
    }
    if (coveredRemovals != relation.visibleRemovals()) {
      removeEntries(poller);
    }
    int end = relation.visibleEnd();
    if (covered == 0 && end > 0) {
      buildInBulk(oldEnd == 0 ? end : oldEnd, poller);
    }
    while (covered < end) {
      int batchEnd = Math.min(end, (covered | (BATCH_ROWS - 1)) + 1);
      int batchSize = batchEnd - covered;
      addAll(covered, batchEnd);
      covered = batchEnd;
      poller.countWork(batchSize);
    }
  }

  @Override
  public long cells() {
    return (long) covered * (columns.length + 1);
  }

  @Override
  public void prefetch(TupleBatch batch) {
    int[] found = batch.touched;
    blocks.getAll(batch);
    for (int i = 0; i < batch.count; i++) {
      found[i] = count(found[i]);
    }
  }

  /** Replaces a batch of keys of one value by one cell of their entries, as many as fit. */
  void replaceByEntries(TupleBatch batch, int cell) {
    blocks.getAll(batch);
    int used = 0;
    for (int i = 0; i < batch.count; i++) {
      int block = batch.touched[i];
      int[] page = page(block);
      int end = Math.min(TupleBatch.CAPACITY, used + count(block));
      for (int at = start(block) + cell; used < end; at += columns.length) {
        batch.cells[used++] = page[at];
      }
    }
    batch.count = used;
  }

  private void forgetDelta() {
    while (changedCount > 0) {
      int block = changedBlocks[--changedCount];
      int[] page = pool.page(block);
      // A block that has moved may have taken its page with it.
      if (page.length > 0) {
        page[BlockPool.offset(block) + DELTA_COUNT] &= EXACT;
      }
    }
    oldEnd = relation.oldEnd();
  }

  /** Indexes the first rows, if they are many. If a limit stops this, the index stays empty. */
  private void buildInBulk(int end, LimitPoller poller) {
    Techniques techniques = relation.techniques();
    if (end < MIN_BULK_ROWS && !techniques.forces(StorageTechnique.BULK_INDEXING)) {
      return;
    }
    try {
      new BulkIndexer(this, relation, keys, blocks, poller).index(end);
      covered = end;
      techniques.used(StorageTechnique.BULK_INDEXING);
    } catch (LimitReached reached) {
      blocks = new KeyDirectory(keys.key().length, techniques);
      pool = new BlockPool(HEADER);
      Arrays.fill(free, 0);
      throw reached;
    }
  }

  private void addAll(int from, int to) {
    touchBlocks(from, to);
    int[] page = rows.page(from);
    for (int row = from; row < to; row++) {
      if (!relation.isRemoved(row) && keys.read(page, rows.offset(row))) {
        int block = blockWithRoom(blocks.code(keys.key()));
        append(block, page, rows.offset(row));
        if (row >= oldEnd && oldEnd > 0) {
          countAsDelta(block);
        }
      }
    }
  }

  /** Brings the directory's cells for a batch of rows into the CPU's cache, if that pays. */
  boolean touchDirectory(int from, int to) {
    int column = keys.plainColumn();
    if (column < 0 || to - from < MIN_TOUCHED_ROWS || relation.visibleEnd() < MIN_TOUCHED_SIZE) {
      return false;
    }
    if (touched.length == 0) {
      touched = new int[BATCH_ROWS];
    }
    int[] page = rows.page(from);
    for (int i = 0, first = rows.offset(from) + column; i < to - from; i++) {
      touched[i] = blocks.touch(page[first + i * rows.width()]);
    }
    return true;
  }

  /** The same for those cells, and then for the blocks that they lead to. */
  void touchBlocks(int from, int to) {
    if (!touchDirectory(from, to)) {
      return;
    }
    int[] page = rows.page(from);
    for (int i = 0, first = rows.offset(from) + keys.plainColumn(); i < to - from; i++) {
      // A key whose rows are only counted so far has a negative number.
      touched[i] = Math.max(0, blocks.get(page[first + i * rows.width()]));
    }
    for (int i = 0; i < to - from; i++) {
      touched[i] = count(touched[i]);
    }
  }

  /** An empty block with room for just this many entries. */
  int newExactBlock(int entries) {
    int block = pool.allocate(HEADER + (long) entries * columns.length);
    pool.page(block)[BlockPool.offset(block) + DELTA_COUNT] = EXACT;
    return block;
  }

  /** Adds the entry of the row that starts at this offset, to a block that has room. */
  void append(int block, int[] rowPage, int rowOffset) {
    int[] page = pool.page(block);
    int header = BlockPool.offset(block);
    int at = header + HEADER + page[header + COUNT]++ * columns.length;
    for (int column : columns) {
      page[at++] = rowPage[rowOffset + column];
    }
  }

  private void countAsDelta(int block) {
    if ((pool.page(block)[BlockPool.offset(block) + DELTA_COUNT]++ & ~EXACT) == 0) {
      listAsChanged(block);
    }
  }

  private void listAsChanged(int block) {
    if (changedCount == changedBlocks.length) {
      changedBlocks = IntArrays.withRoom(changedBlocks, changedCount + 1L, "an index's keys");
    }
    changedBlocks[changedCount++] = block;
  }

  /** A block is full if its count is a power of two, so that clearing the lowest bit leaves 0. */
  int blockWithRoom(int code) {
    int block = blocks.get(code);
    int count = count(block);
    boolean isExact = pool.page(block)[BlockPool.offset(block) + DELTA_COUNT] < 0;
    if (block == 0 || (columns.length > 0 && (isExact || (count & (count - 1)) == 0))) {
      block = move(block, count, isExact);
      blocks.put(code, block);
    }
    return block;
  }

  /** Copies a block into one with room for the next greater power of two of entries. */
  private int move(int full, int count, boolean isExact) {
    int log2Capacity = Integer.SIZE - Integer.numberOfLeadingZeros(count);
    int block = free[log2Capacity];
    if (block == 0) {
      block = pool.allocate(HEADER + ((long) columns.length << log2Capacity));
    } else {
      free[log2Capacity] = count(block);
    }
    int[] page = pool.page(block);
    int header = BlockPool.offset(block);
    int cells = HEADER + count * columns.length;
    System.arraycopy(pool.page(full), BlockPool.offset(full), page, header, cells);
    page[header + DELTA_COUNT] &= ~EXACT;
    if (page[header + DELTA_COUNT] != 0) {
      listAsChanged(block);
    }
    if (count > 0 && !pool.freeIfLarge(full, cells) && !isExact) {
      pool.page(full)[BlockPool.offset(full) + COUNT] = free[log2Capacity - 1];
      free[log2Capacity - 1] = full;
    }
    return block;
  }

  /**
   * Takes out an entry for each indexed row that was removed, with one pass over each block. Equal
   * entries are interchangeable, and all are old, since a removal takes effect between rounds.
   */
  private void removeEntries(LimitPoller poller) {
    EntryCounts doomed = new EntryCounts(columns);
    for (; coveredRemovals < relation.visibleRemovals(); coveredRemovals++) {
      int row = relation.removedRow(coveredRemovals);
      if (row < covered && keys.read(rows.page(row), rows.offset(row))) {
        doomed.add(blocks.get(keys.key()), rows.page(row), rows.offset(row));
      }
    }
    long work = 0;
    for (int block : doomed.blocks()) {
      int[] page = pool.page(block);
      int kept = 0;
      for (int entry = 0; entry < count(block); entry++) {
        int at = start(block) + entry * columns.length;
        if (!doomed.take(block, page, at)) {
          System.arraycopy(page, at, page, start(block) + kept++ * columns.length, columns.length);
        }
      }
      work += count(block);
      page[BlockPool.offset(block) + COUNT] = kept;
    }
    poller.countWork((int) work);
  }
}

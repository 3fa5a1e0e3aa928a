package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.terms.Hash;
import dev.haltlog.evaluator.internal.terms.IntArrays;
import java.util.Arrays;
import java.util.List;

/**
 * For each key, the set of the values that one column has in the visible rows with that key. Joins
 * intersect these sets.
 *
 * <p>A set is a <em>block</em> of one shared array: a header, the values that are sorted as plain
 * {@code int}s, and then a tail of newer ones. The tail spares a large set from being sorted in
 * each round of a recursion. Its values are found through a hash table. A set of close values that
 * arrived all at once also has a bitmap, until it changes.
 */
public final class ValueSets implements AccessPath {
  /** The block of every key that has no row. */
  public static final int EMPTY = 0;

  // A block's header.
  private static final int COUNT = 0;
  private static final int SORTED = 1;
  private static final int CAPACITY = 2;
  private static final int NUMBER = 3;

  /** Where the bitmap lies, or 0. Its first bit stands for the set's least value. */
  private static final int BITMAP = 4;

  private static final int HEADER = 5;

  private static final int MIN_VALUES_FOR_BITMAP = 12;
  private static final int MAX_BITMAP_WORDS_PER_VALUE = 12;

  /** A set of no more values than this never has a tail. */
  private static final int ALWAYS_SORTED = 128;

  private record Definition(List<Integer> keyColumns, int column) {}

  private final Relation relation;
  private final int[] keyColumns;
  private final int column;
  private final TupleTable keys;

  /** The block of each key, by its number. */
  private int[] blocks = {};

  private int[] pool = new int[HEADER];
  private int used = HEADER;

  /**
   * Open addressing over the values that are or were in a tail, each below its key's number plus 1.
   * A free slot is 0.
   */
  private long[] tails = new long[2];

  private int tailCount;
  private int covered;
  private int removals;

  private ValueSets(Relation relation, Definition definition) {
    this.relation = relation;
    this.keyColumns = definition.keyColumns.stream().mapToInt(it -> it).toArray();
    this.column = definition.column;
    this.keys = new TupleTable(keyColumns.length);
  }

  public static ValueSets of(Relation relation, List<Integer> keyColumns, int column) {
    Definition definition = new Definition(keyColumns, column);
    return relation.accessPath(
        definition, ValueSets.class, () -> new ValueSets(relation, definition));
  }

  public int block(int[] key) {
    int number = keys.find(key);
    return number == TupleTable.ABSENT ? EMPTY : blocks[number];
  }

  /** The array that holds the values of all blocks. */
  public int[] values() {
    return pool;
  }

  /** Where in {@link #values} the block's first value lies. */
  public int start(int block) {
    return block + HEADER;
  }

  public int count(int block) {
    return pool[block + COUNT];
  }

  /**
   * Keeps those of the candidates from {@code from} up to {@code to} that are in the block, and
   * returns where they now end. It is quickest if they ascend.
   */
  public int retain(int block, int[] candidates, int from, int to) {
    if (pool[block + BITMAP] != 0) {
      return retainByBitmap(block, candidates, from, to);
    }
    int start = start(block);
    int end = start + pool[block + SORTED];
    int kept = from;
    int position = start;
    int previous = Integer.MIN_VALUE;
    for (int at = from; at < to; at++) {
      int value = candidates[at];
      position = gallop(value < previous ? start : position, end, value);
      previous = value;
      if ((position < end && pool[position] == value) || isInTail(block, value)) {
        candidates[kept++] = value;
      }
    }
    return kept;
  }

  /**
   * A value outside the bitmap reads the bit after the last, which is 0, and so needs no branch.
   */
  private int retainByBitmap(int block, int[] candidates, int from, int to) {
    int[] cells = pool;
    int bitmap = cells[block + BITMAP];
    int least = cells[start(block)];
    int span = cells[start(block) + count(block) - 1] - least + 1;
    int kept = from;
    for (int at = from; at < to; at++) {
      int value = candidates[at];
      int bit = Math.min((value - least) & Integer.MAX_VALUE, span);
      candidates[kept] = value;
      kept += (cells[bitmap + (bit >>> 5)] >>> bit) & ~((value - least) >>> 31) & 1;
    }
    return kept;
  }

  /** The first position whose value is not less than this one, sought in steps that double. */
  private int gallop(int from, int end, int value) {
    int low = from;
    int high = from;
    for (long step = 1; high < end && pool[high] < value; step *= 2) {
      low = high + 1;
      high = (int) Math.min(end, high + step);
    }
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (pool[middle] < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private boolean isInTail(int block, int value) {
    return !isSorted(block) && tails[tailSlot(tails, tailEntry(block, value))] != 0;
  }

  private boolean isSorted(int block) {
    return pool[block + SORTED] == pool[block + COUNT];
  }

  private boolean contains(int block, int value) {
    int start = start(block);
    return Arrays.binarySearch(pool, start, start + pool[block + SORTED], value) >= 0
        || isInTail(block, value);
  }

  @Override
  public int backlog() {
    return relation.visibleEnd() - (removals == relation.visibleRemovals() ? covered : 0);
  }

  @Override
  public void update(LimitPoller poller) {
    int end = relation.visibleEnd();
    if (removals != relation.visibleRemovals() || covered < 0) {
      removals = relation.visibleRemovals();
      keys.clear();
      used = HEADER;
      tails = new long[2];
      tailCount = 0;
      covered = 0;
    }
    if (covered < end) {
      int from = covered;
      // If a limit stops the update half way, the next one starts afresh.
      covered = -1;
      addRows(from, end, poller);
      covered = end;
    }
  }

  private void addRows(int from, int to, LimitPoller poller) {
    Rows rows = relation.rows();
    int known = keys.size();
    int[] numbers = new int[to - from];
    int[] values = new int[to - from];
    int[] key = new int[keyColumns.length];
    int size = 0;
    for (int row = from; row < to; row++) {
      poller.countWork();
      if (!relation.isRemoved(row)) {
        for (int part = 0; part < key.length; part++) {
          key[part] = rows.get(row, keyColumns[part]);
        }
        numbers[size] = keys.intern(key);
        values[size++] = rows.get(row, column);
      }
    }
    blocks = IntArrays.withRoom(blocks, keys.size(), "the keys of an index");
    Arrays.fill(blocks, known, keys.size(), EMPTY);
    int[] order = RadixSort.sort(RadixSort.identity(size), values, poller);
    order = RadixSort.sort(order, numbers, poller);
    int[] fresh = new int[size];
    for (int at = 0; at < size; ) {
      int number = numbers[order[at]];
      int count = 0;
      for (; at < size && numbers[order[at]] == number; at++) {
        int value = values[order[at]];
        if ((count == 0 || fresh[count - 1] != value) && !contains(blocks[number], value)) {
          fresh[count++] = value;
        }
      }
      poller.countWork(1 + count);
      if (count > 0) {
        add(number, fresh, count);
      }
    }
  }

  /** Adds values that are sorted, and new to the set. */
  private void add(int number, int[] fresh, int count) {
    int block = withRoom(number, count);
    int start = start(block);
    int before = count(block);
    int total = before + count;
    int sorted = pool[block + SORTED];
    pool[block + COUNT] = total;
    pool[block + BITMAP] = 0;
    if (total > ALWAYS_SORTED && total - sorted < sorted / 8) {
      System.arraycopy(fresh, 0, pool, start + before, count);
      for (int at = 0; at < count; at++) {
        addToTails(tailEntry(block, fresh[at]));
      }
      return;
    }
    if (sorted < before) {
      int[] tail = Arrays.copyOfRange(pool, start + sorted, start + before);
      Arrays.sort(tail);
      merge(start, sorted, tail, tail.length);
    }
    merge(start, before, fresh, count);
    pool[block + SORTED] = total;
    if (before == 0 && count >= MIN_VALUES_FOR_BITMAP) {
      addBitmap(block, fresh, count);
    }
  }

  private void addBitmap(int block, int[] values, int count) {
    long span = (long) values[count - 1] - values[0] + 1;
    long words = span / Integer.SIZE + 1;
    if (span < Integer.MAX_VALUE && words <= (long) MAX_BITMAP_WORDS_PER_VALUE * count) {
      pool = IntArrays.withRoom(pool, used + words, "the values of an index");
      Arrays.fill(pool, used, used + (int) words, 0);
      for (int at = 0; at < count; at++) {
        int bit = values[at] - values[0];
        pool[used + (bit >>> 5)] |= 1 << bit;
      }
      pool[block + BITMAP] = used;
      used += (int) words;
    }
  }

  /** Merges sorted values into those at {@code start}, from the back, where there is room. */
  private void merge(int start, int size, int[] others, int count) {
    int own = start + size - 1;
    for (int other = count - 1, at = own + count; other >= 0; at--) {
      pool[at] = own >= start && pool[own] > others[other] ? pool[own--] : others[other--];
    }
  }

  /** The key's block, which is moved to one of twice the size if it lacks the room. */
  private int withRoom(int number, int more) {
    int old = blocks[number];
    int needed = count(old) + more;
    if (needed <= pool[old + CAPACITY]) {
      return old;
    }
    int capacity = Math.max(needed, 2 * count(old));
    int block = used;
    pool = IntArrays.withRoom(pool, (long) used + HEADER + capacity, "the values of an index");
    used += HEADER + capacity;
    System.arraycopy(pool, old, pool, block, HEADER + count(old));
    pool[block + CAPACITY] = capacity;
    pool[block + NUMBER] = number;
    blocks[number] = block;
    return block;
  }

  private long tailEntry(int block, int value) {
    return ((pool[block + NUMBER] + 1L) << Integer.SIZE) | Integer.toUnsignedLong(value);
  }

  private void addToTails(long entry) {
    if (++tailCount * 2L > tails.length) {
      long[] larger = new long[IntArrays.length(2L * tails.length, "the values of an index")];
      for (long old : tails) {
        if (old != 0) {
          larger[tailSlot(larger, old)] = old;
        }
      }
      tails = larger;
    }
    tails[tailSlot(tails, entry)] = entry;
  }

  private static int tailSlot(long[] table, long entry) {
    int slot = Hash.finish(entry ^ (entry >>> 29)) & (table.length - 1);
    while (table[slot] != 0 && table[slot] != entry) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }
}

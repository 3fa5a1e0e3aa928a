package dev.haltlog.evaluator.internal.terms;

import dev.haltlog.analysis.internal.language.syntax.Numeral;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Strings and numbers that wait to be interned, each for one cell of an array of values. A string
 * is a range of an array of bytes.
 *
 * <p>A batch is filled, then {@link #lookUp} settles those that the store has, and then {@link
 * #internBefore} the rest. Only that last step takes a lock or changes the store. So threads can do
 * the first two for many batches at once, and the values still depend only on the order of the
 * last.
 */
public final class ScalarBatch {
  /** So many look-ups are prefetched together. What they read fits the CPU's first cache. */
  private static final int GROUP = 128;

  private final TermStore terms;
  private final ScalarTable table;
  private final long[] scratch = new long[GROUP];
  private int[] hashes = new int[64];
  private long[] keys = new long[64];
  private int[] targets = new int[64];
  private int size;
  private int interned;

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the prefetches.
  private int prefetched;

  public ScalarBatch(TermStore terms) {
    this.terms = terms;
    this.table = terms.scalars().table();
  }

  public int size() {
    return size;
  }

  /** Drops all but the first entries. */
  public void truncate(int kept) {
    size = kept;
    interned = 0;
  }

  /** Adds a string in valid UTF-8, whose bytes the caller has hashed with {@link Hash#step}. */
  public void addText(int target, int from, int to, long steps) {
    add(target, Scalars.hash(Scalars.TEXT, steps), ScalarTable.key(from, to - from));
  }

  /** Adds an integer that is not inline. */
  public void addInteger(int target, long integer) {
    add(target, Scalars.hash(Scalars.INTEGER, integer), integer);
  }

  /** Adds a decimal whose last digit is not 0, unless it is too long for this method. */
  public boolean tryAddDecimal(int target, long digits, int scale) {
    boolean isShort = Scalars.isShortDecimal(digits, scale);
    if (isShort) {
      long word = Scalars.shortDecimal(digits, scale);
      add(target, Scalars.hash(Scalars.SHORT_DECIMAL, word), word);
    }
    return isShort;
  }

  /** Adds a decimal of any length, by its spelling. */
  public void addSpelledDecimal(int target, int from, int to) {
    add(target, Scalars.LONG_DECIMAL, ScalarTable.key(from, to - from));
  }

  /** Fills the cells of the entries that the store has, and keeps the others. */
  public void lookUp(byte[] bytes, int[] cells) {
    int kept = 0;
    for (int from = 0; from < size; from += GROUP) {
      kept = lookUp(from, Math.min(size, from + GROUP), kept, bytes, cells);
    }
    size = kept;
  }

  /** Interns the next entries, up to the first whose cell is not below {@code end}. */
  public void internBefore(int end, byte[] bytes, int[] cells) {
    synchronized (table) {
      for (; interned < size && targets[interned] < end; interned++) {
        cells[targets[interned]] = intern(interned, bytes);
      }
      table.publish();
    }
  }

  private int lookUp(int from, int to, int keptSoFar, byte[] bytes, int[] cells) {
    int limit = table.published();
    if (table.isLarge()) {
      prefetched += table.prefetch(hashes, from, to, limit, scratch);
    }
    int kept = keptSoFar;
    for (int i = from; i < to; i++) {
      int number = isSpelled(i) ? ScalarTable.ABSENT : table.find(hashes[i], keys[i], bytes, limit);
      if (number != ScalarTable.ABSENT) {
        cells[targets[i]] = TermStore.MISSING + number;
      } else {
        hashes[kept] = hashes[i];
        keys[kept] = keys[i];
        targets[kept++] = targets[i];
      }
    }
    return kept;
  }

  private int intern(int entry, byte[] bytes) {
    if (entry % GROUP == 0 && table.isLarge()) {
      int to = Math.min(size, entry + GROUP);
      prefetched += table.prefetch(hashes, entry, to, table.published(), scratch);
    }
    long key = keys[entry];
    if (isSpelled(entry)) {
      String text = new String(bytes, (int) (key >>> 32), (int) key, StandardCharsets.ISO_8859_1);
      table.publish();
      return terms.of(new Numeral(new BigDecimal(text)));
    }
    return TermStore.MISSING + table.intern(hashes[entry], key, bytes);
  }

  private boolean isSpelled(int entry) {
    return Scalars.kindOf(hashes[entry]) == Scalars.LONG_DECIMAL;
  }

  private void add(int target, int hash, long key) {
    if (size == hashes.length) {
      grow();
    }
    hashes[size] = hash;
    keys[size] = key;
    targets[size++] = target;
  }

  private void grow() {
    hashes = Arrays.copyOf(hashes, 4 * size);
    keys = Arrays.copyOf(keys, 4 * size);
    targets = Arrays.copyOf(targets, 4 * size);
  }
}

package dev.haltlog.evaluator.internal.terms;

/**
 * Draws strings and numbers into the CPU's cache, for one thread that is about to read them. Read
 * one by one, each would wait for memory up to three times.
 */
public final class ScalarPrefetcher {
  private final ScalarTable table;
  private long[] numbers = {};

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the reads.
  private int prefetched;

  public ScalarPrefetcher(TermStore terms) {
    this.table = terms.scalars().table();
  }

  /** Prefetches those of the first values that are scalars. A few hundred fit the cache. */
  public void prefetch(int[] values, int count) {
    if (!table.isLarge()) {
      return;
    }
    numbers = numbers.length < count ? new long[count] : numbers;
    int found = 0;
    for (int i = 0; i < count; i++) {
      numbers[found] = (long) values[i] - TermStore.MISSING;
      found += TermStore.isScalar(values[i]) ? 1 : 0;
    }
    prefetched += table.prefetch(numbers, found);
  }
}

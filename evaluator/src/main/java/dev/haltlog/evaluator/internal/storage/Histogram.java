package dev.haltlog.evaluator.internal.storage;

import java.util.SplittableRandom;

/**
 * How often each value occurs in a random sample of one column. The seed is fixed, so plans are
 * repeatable.
 */
public final class Histogram {
  private static final int MAX_ROWS = 4096;
  private static final int MAX_PROBES = 512;

  private final IntTable counts = new IntTable();
  private final int[] sample;
  private final int size;

  Histogram(Rows rows, int column, int size) {
    this.size = size;
    this.sample = new int[Math.min(size, Math.max(MAX_ROWS, size / 128))];
    SplittableRandom random = new SplittableRandom(size + 31L * column);
    for (int i = 0; i < sample.length; i++) {
      sample[i] = rows.get(sample.length == size ? i : random.nextInt(size), column);
      counts.put(sample[i], counts.get(sample[i]) + 1);
    }
  }

  int size() {
    return size;
  }

  /** Roughly how many rows of this column have the value of a random row of the other. */
  public double matches(Histogram other) {
    int probes = Math.min(MAX_PROBES, other.sample.length);
    long hits = 0;
    for (int i = 0; i < probes; i++) {
      hits += counts.get(other.sample[(int) ((long) i * other.sample.length / probes)]);
    }
    // Against its own sample each value meets itself, which says nothing of the rows that were not
    // drawn. The half hit keeps an estimate from being 0 only because the samples are small.
    double own = other == this && sample.length < size ? probes : 0;
    return probes == 0 || size == 0
        ? 0
        : (hits - own + 0.5) / probes * size / sample.length + (own > 0 ? 1 : 0);
  }
}

package dev.haltlog.evaluator.internal.storage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Estimates a relation's fan-out: how many rows have the key of a random row. It counts the pairs
 * with equal keys in a sample. This is an average over rows and not over keys, so a few keys with
 * very many rows are not averaged away.
 */
final class FanoutEstimator {
  private record Estimate(int rows, double fanout) {}

  private final Rows rows;
  private final Map<List<Integer>, Estimate> known = new HashMap<>();

  FanoutEstimator(Rows rows) {
    this.rows = rows;
  }

  /**
   * The fan-out among the first {@code size} rows. It is sampled again once they have grown by
   * half.
   */
  double estimate(List<Integer> columns, int size) {
    Estimate estimate = known.get(columns);
    if (estimate == null || size > estimate.rows + estimate.rows / 2) {
      estimate = new Estimate(size, sample(columns, size));
      known.put(columns, estimate);
    }
    return estimate.fanout;
  }

  /**
   * By the birthday paradox, a few times the square root of the rows are enough to show even a
   * fan-out of 2.
   */
  private double sample(List<Integer> columns, int size) {
    int wanted = (int) Math.min(size, 4 * Math.sqrt(size));
    SplittableRandom random = new SplittableRandom(size);
    TupleSet drawn = new TupleSet(1);
    TupleSet keys = new TupleSet(columns.size());
    int[] counts = new int[wanted];
    int[] row = new int[1];
    int[] key = new int[columns.size()];
    long collisions = 0;
    for (int i = 0; i < wanted; i++) {
      row[0] = wanted == size ? i : random.nextInt(size);
      if (drawn.add(row)) {
        for (int part = 0; part < key.length; part++) {
          key[part] = rows.get(row[0], columns.get(part));
        }
        collisions += counts[keys.intern(key)]++;
      }
    }
    double pairs = drawn.size() * (drawn.size() - 1.0) / 2;
    return pairs <= 0 ? size : 1 + (size - 1) * collisions / pairs;
  }
}

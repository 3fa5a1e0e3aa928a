package dev.haltlog.evaluator.oracle;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** Random choices that depend on the seed alone. */
final class Dice {
  private final SplittableRandom random;

  Dice(long seed) {
    this.random = new SplittableRandom(seed);
  }

  /** Both ends are included. */
  int between(int low, int high) {
    return random.nextInt(low, high + 1);
  }

  boolean percent(int chance) {
    return random.nextInt(100) < chance;
  }

  <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  <T> List<T> several(int fewest, int most, Supplier<T> supplier) {
    List<T> items = new ArrayList<>();
    for (int left = between(fewest, most); left > 0; left--) {
      items.add(supplier.get());
    }
    return items;
  }

  <T> List<T> shuffled(List<T> items) {
    List<T> result = new ArrayList<>(items);
    for (int i = 1; i < result.size(); i++) {
      Collections.swap(result, i, between(0, i));
    }
    return result;
  }
}

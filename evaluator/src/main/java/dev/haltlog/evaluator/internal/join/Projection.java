package dev.haltlog.evaluator.internal.join;

import io.vavr.collection.List;

/** Copies chosen registers into a tuple. Every call returns the same array. */
final class Projection {
  private final int[] sources;
  private final int[] registers;
  private final int[] tuple;

  Projection(List<Integer> sources, int[] registers) {
    this.sources = toIntArray(sources);
    this.registers = registers;
    this.tuple = new int[this.sources.length];
  }

  static int[] toIntArray(List<Integer> list) {
    int[] numbers = new int[list.size()];
    int index = 0;
    for (int number : list) {
      numbers[index++] = number;
    }
    return numbers;
  }

  int width() {
    return sources.length;
  }

  int[] values() {
    for (int i = 0; i < sources.length; i++) {
      tuple[i] = registers[sources[i]];
    }
    return tuple;
  }
}

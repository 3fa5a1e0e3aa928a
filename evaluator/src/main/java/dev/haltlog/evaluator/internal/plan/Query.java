package dev.haltlog.evaluator.internal.plan;

import io.vavr.collection.List;

/** Nested loops: each step runs once for every way to pass those before it. */
public record Query(List<Step> steps, List<Integer> results) {
  /** The registers that it reads and leaves to others to write. */
  public List<Integer> reads() {
    java.util.Set<Integer> own = steps.flatMap(Step::writes).toJavaSet();
    return steps.flatMap(Step::reads).appendAll(results).distinct().filter(it -> !own.contains(it));
  }

  @Override
  public String toString() {
    return steps.map(step -> step + "\n").mkString() + "yield " + results.mkString("[", ", ", "]");
  }
}

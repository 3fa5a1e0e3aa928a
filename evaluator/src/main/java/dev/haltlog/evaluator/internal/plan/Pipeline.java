package dev.haltlog.evaluator.internal.plan;

import io.vavr.collection.List;

/** Nested loops: each step runs once for every way to pass those before it. */
public record Pipeline(List<Step> steps, List<Integer> results) {
  /** The registers that it reads and leaves to others to write. */
  public List<Integer> reads() {
    java.util.Set<Integer> own = steps.flatMap(Step::writes).toJavaSet();
    return steps.flatMap(Step::reads).appendAll(results).distinct().filter(it -> !own.contains(it));
  }

  /** Whether it adds compound terms to the store, or looks for them there. */
  public boolean buildsTerms() {
    return steps.exists(
        step -> step instanceof Step.Build || step.inner().exists(Pipeline::buildsTerms));
  }

  /** Whether it nests loops, so that one run of it may be long whatever the size of its input. */
  public boolean isWide() {
    return steps.count(Step::loops) > 1 && steps.exists(step -> step instanceof Step.Interval);
  }
}

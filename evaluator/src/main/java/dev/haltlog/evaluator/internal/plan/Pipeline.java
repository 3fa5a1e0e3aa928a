package dev.haltlog.evaluator.internal.plan;

import io.vavr.collection.List;
import java.util.Set;

/**
 * A nested-loop join: each step runs once for every time that the step before it passes. Each time
 * that the last one passes is a solution.
 *
 * @param results the registers whose values make up a solution's tuple
 */
public record Pipeline(List<Step> steps, List<Integer> results) {
  /**
   * The registers that the pipeline reads but does not write: constants, and those of the enclosing
   * pipeline.
   */
  public List<Integer> reads() {
    Set<Integer> own = steps.flatMap(Step::writes).toJavaSet();
    return steps.flatMap(Step::reads).appendAll(results).distinct().filter(it -> !own.contains(it));
  }

  /**
   * Whether the pipeline interns or looks up compound terms, which only one thread at a time may
   * do.
   */
  public boolean buildsTerms() {
    return steps.exists(
        step -> step instanceof Step.Build || step.inner().exists(Pipeline::buildsTerms));
  }

  /**
   * Whether there are several loops and an interval, so that one run may be long however small the
   * relations are.
   */
  public boolean nestsRangeLoops() {
    return steps.count(Step::loops) > 1 && steps.exists(step -> step instanceof Step.Range);
  }
}

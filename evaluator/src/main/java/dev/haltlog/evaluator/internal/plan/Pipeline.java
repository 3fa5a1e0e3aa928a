package dev.haltlog.evaluator.internal.plan;

import io.vavr.collection.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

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
   * The outermost loop, if that is a scan without keys, and else null. It <em>drives</em> the join:
   * it reads a range of rows, which can be cut into slices that run one by one or on several
   * threads.
   */
  public Step.@Nullable Scan drivingScan() {
    return steps.find(Step::loops).getOrNull() instanceof Step.Scan it && it.keys().isEmpty()
        ? it
        : null;
  }

  /** The index of the {@link #drivingScan} among the steps, or -1 if there is none. */
  public int drivingIndex() {
    return drivingScan() == null ? -1 : steps.indexWhere(Step::loops);
  }

  /** Whether the pipeline interns or looks up compound terms. */
  public boolean buildsTerms() {
    return everyStep().exists(Step.Build.class::isInstance);
  }

  /** The steps, and those of nested pipelines and of their tables at any depth. */
  public List<Step> everyStep() {
    return steps.flatMap(
        step -> {
          Tabulation table = step instanceof Step.Nesting it ? it.tabulation() : null;
          List<Pipeline> inner =
              table == null
                  ? step.inner()
                  : step.inner().appendAll(table.rows()).append(table.prelude());
          return inner.flatMap(Pipeline::everyStep).prepend(step);
        });
  }

  /**
   * Whether there are several loops and an interval, so that one run may be long however small the
   * relations are.
   */
  public boolean nestsRangeLoops() {
    return steps.count(Step::loops) > 1 && steps.exists(step -> step instanceof Step.Range);
  }
}
